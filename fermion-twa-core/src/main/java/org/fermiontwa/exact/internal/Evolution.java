package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.DoublesKey;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Drive;
import org.jspecify.annotations.Nullable;

/**
 * Solves the Schrödinger equation
 *
 * <pre>i dψ/dt = H(t) ψ,    H(t) = Σ_d f_d(t) H_d,</pre>
 *
 * one segment at a time, forward or back: by {@link Chebyshev} where the drives f are constant, and else by {@link
 * DrivenSeries}. A segment may add a phase, which is the same for every vector. Not thread-safe.
 */
final class Evolution {
    /** A segment is steady if its drives are equal at this many points. */
    private static final int STEADY_SAMPLES = 64;

    private final DrivenOperator hamiltonian;
    private final Workers workers;
    private final double end;
    private final double tolerance;
    private final Map<DoublesKey, Chebyshev> steady = new HashMap<>();
    private final Lazy<DrivenSeries> driven;
    private @Nullable Evolution mirrored;
    private double weightAtCutoff;
    private DoubleConsumer progress = fraction -> {};

    /** The tolerance is for the whole time from 0 to {@code end}. */
    Evolution(DrivenOperator hamiltonian, Workers workers, double end, double tolerance) {
        this.hamiltonian = hamiltonian;
        this.workers = workers;
        this.end = end;
        this.tolerance = tolerance;
        int dimension = hamiltonian.space().dimension();
        driven = new Lazy<>(() -> new DrivenSeries(
                DrivenSeries.Evolved.STATE_VECTOR,
                hamiltonian.drives(),
                hamiltonian.parts(),
                dimension,
                workers,
                tolerance / end));
    }

    /** The largest share of any vector so far that lay at the boson cutoff. */
    double weightAtCutoff() {
        return Math.max(weightAtCutoff, mirrored == null ? 0 : mirrored.weightAtCutoff);
    }

    /** Starts that share afresh, for another pure state of a mixture. */
    void forgetWeight() {
        weightAtCutoff = 0;
        if (mirrored != null) {
            mirrored.forgetWeight();
        }
    }

    /** Names who hears, from now on, how far forward a vector is, as a part of the whole time. */
    void reportTo(DoubleConsumer listener) {
        progress = listener;
    }

    /** A vector of any norm at the end of a segment. It leaves the given one as it is. */
    double[] forward(double[] vector, Segment segment) {
        double norm = ComplexVectors.norm(vector);
        return norm == 0
                ? vector
                : ComplexVectors.scale(norm, ofUnit(ComplexVectors.scale(1 / norm, vector.clone()), segment));
    }

    /** The same from a segment's end to its start, which is the way forward under −H(2 · end − t). */
    double[] back(double[] vector, Segment segment) {
        // Past the end, so that a segment's margins survive the rounding of the reflection.
        double mirror = 2 * end;
        if (mirrored == null) {
            mirrored = new Evolution(
                    new DrivenOperator(
                            hamiltonian.space(),
                            hamiltonian.drives().stream()
                                    .map(drive -> Drive.of(
                                            time -> -drive.value(mirror - time),
                                            Arrays.stream(drive.breakpoints())
                                                    .map(time -> mirror - time)
                                                    .toArray()))
                                    .toList(),
                            hamiltonian.parts()),
                    workers,
                    end,
                    tolerance);
        }
        return mirrored.forward(vector, new Segment(mirror - segment.end(), mirror - segment.start(), 1, 0));
    }

    /** As {@link #forward}, for a unit vector, without a copy. */
    double[] ofUnit(double[] unit, Segment segment) {
        double[] weights = hamiltonian.weights(segment.inside(0));
        DoubleConsumer reached = time -> progress.accept(time / end);
        double[] moved;
        if (isSteady(segment, weights)) {
            moved = steady.computeIfAbsent(new DoublesKey(weights), key -> Chebyshev.around(hamiltonian, weights))
                    .evolve(unit, segment.end() - segment.start(), time -> reached.accept(segment.start() + time));
        } else {
            moved = driven.get().evolve(unit, segment, reached);
        }
        weightAtCutoff = Math.max(weightAtCutoff, hamiltonian.space().weightAtCutoff(moved));
        return moved;
    }

    private boolean isSteady(Segment segment, double[] weights) {
        return IntStream.range(0, STEADY_SAMPLES)
                .mapToDouble(k -> segment.start() + segment.step() * (k == 0 ? 1 : (1 + RandomStream.hashed(k)) / 2))
                .allMatch(time -> Arrays.equals(hamiltonian.weights(segment.inside(time)), weights));
    }
}
