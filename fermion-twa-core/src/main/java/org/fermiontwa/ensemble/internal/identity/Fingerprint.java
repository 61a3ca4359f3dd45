package org.fermiontwa.ensemble.internal.identity;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.CompiledSymbol;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.weyl.WeylHamiltonian;

/**
 * Tells problems apart by their values at fixed probe points and times, which works for Hamiltonians written as code.
 * Values are compared to rounding, not hashed, so that machines whose Math.exp differs in the last bit still agree.
 *
 * <p>Stored results hold these numbers: changing how they are made needs a new file format.
 */
public record Fingerprint(double[] hamiltonian, double[] state, double[] observables) implements Serializable {
    private static final int PROBES = 2;
    private static final int DRIVE_SAMPLES = 1 << 14;
    private static final int FUNCTION_SAMPLES = 32;
    private static final double ROUNDING = 1e-12;

    /** The sizes of made-up histories, so that a function's thresholds show. */
    private static final double[] HISTORY_SCALES = {1, -1, 0.1, -0.1, 0.01, 10, -10};

    /** For results that are never merged, and for a run that was stopped before it took one. */
    public static final Fingerprint NONE = new Fingerprint(new double[0], new double[0], new double[0]);

    public static Fingerprint of(ClassicalProblem classical) {
        double[] times = classical.problem().times();
        double end = times[times.length - 1];
        DoubleStream.Builder observables = DoubleStream.builder();
        classical
                .observables()
                .forEach((name, quantity) ->
                        observables.add(digest(quantity.probe(new Summed(name, classical, times)))));
        return new Fingerprint(
                IntStream.range(0, PROBES)
                        .mapToDouble(probe -> classical
                                .symbol()
                                .map(symbol -> of(
                                        symbol, probe, grid(end, DRIVE_SAMPLES).toArray()))
                                .orElseGet(() -> of(classical.hamiltonian(), probe, end)))
                        .toArray(),
                ofState(classical.problem()),
                observables.build().toArray());
    }

    private static double of(WeylHamiltonian hamiltonian, int probe, double end) {
        PhasePoint point = PhaseSpaceAccess.point(Coordinates.probe(Layout.of(hamiltonian.space()), probe));
        double[] breaks = Arrays.stream(hamiltonian.breakpoints())
                .filter(time -> time >= 0 && time <= end)
                .sorted()
                .toArray();
        DoubleStream between = IntStream.range(1, breaks.length).mapToDouble(k -> (breaks[k - 1] + breaks[k]) / 2);
        return digest(DoubleStream.concat(
                Arrays.stream(breaks),
                interruptible(DoubleStream.concat(grid(end, FUNCTION_SAMPLES), between))
                        .map(time -> hamiltonian.energy(point, time))));
    }

    /** Users' functions may be slow, and a cancelled run must not wait for all their values. */
    private static DoubleStream interruptible(DoubleStream times) {
        return times.peek(time -> Integrator.checkInterrupt());
    }

    private static DoubleStream grid(double end, int samples) {
        return IntStream.range(0, samples).mapToDouble(k -> end * (k + 0.5) / samples);
    }

    private static double of(Polynomial symbol, int probe, double[] times) {
        double sum = 0;
        for (Map.Entry<Drive, Terms> part : symbol.parts().entrySet()) {
            Integrator.checkInterrupt();
            Drive drive = part.getKey();
            Polynomial terms = new Polynomial(Map.of(Drive.ONE, part.getValue()));
            sum += CompiledSymbol.evaluate(terms, variable -> Coordinates.probeValue(variable, probe), 0)
                            .getReal()
                    * (drive.equals(Drive.ONE)
                            ? 1
                            : digest(interruptible(Arrays.stream(times)).map(drive::value)));
        }
        return sum;
    }

    /** Each component, source or factor gives one number. */
    private record Summed(String name, ClassicalProblem classical, double[] times) implements Quantity.Probes {
        @Override
        public DoubleStream values(Polynomial symbol) {
            return DoubleStream.of(of(symbol, 0, times));
        }

        @Override
        public DoubleStream values(Quantity.OfPoint function) {
            Coordinates probe = Coordinates.probe(classical.shown(), 0);
            return Arrays.stream(times).flatMap(time -> Arrays.stream(function.evaluate(name, probe, time)));
        }

        @Override
        public DoubleStream values(Quantity.History history) {
            return Arrays.stream(HISTORY_SCALES).map(scale -> of(name, history, times, scale));
        }

        @Override
        public DoubleStream valuesOfSource(Quantity source) {
            return DoubleStream.of(digest(source.probe(this)));
        }

        @Override
        public DoubleStream valuesOfFactors(Quantity.TwoTime pair) {
            return DoubleStream.concat(valuesOfSource(pair.later()), valuesOfSource(pair.earlier()));
        }
    }

    private static double of(String name, Quantity.History history, double[] times, double scale) {
        int size = history.source().size();
        double[][] probe = new double[times.length][];
        Arrays.setAll(
                probe,
                time -> IntStream.range(0, size)
                        .mapToDouble(k -> scale * (1 + RandomStream.hashed((long) time * size + k)) / 2)
                        .toArray());
        try {
            return digest(Arrays.stream(history.evaluate(name, times, probe)).flatMapToDouble(Arrays::stream));
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException outsideItsDomain) {
            // A function that fails on real values too will say so on the first trajectory.
            return 0;
        }
    }

    /** A low rank never diagonalises a large thermal state, so there its temperature and Hamiltonian stand for it. */
    private static double[] ofState(Problem problem) {
        GaussianState state = problem.state();
        return state.thermal()
                .filter(unused -> problem.sampling().rank() > 0)
                .map(thermal -> DoubleStream.concat(
                                Arrays.stream(of(state.withPieces(List.of()))),
                                DoubleStream.of(thermal.temperature(), of(thermal.symbol(), 0, new double[0])))
                        .toArray())
                .orElseGet(() -> of(state));
    }

    /** The mean of a pseudo-random one-body operator, which does not depend on the basis within a level. */
    private static double[] of(GaussianState state) {
        double mean = 0;
        for (GaussianState.Piece piece : state.pieces()) {
            double[] direction = Arrays.stream(piece.ladders())
                    .asLongStream()
                    .flatMap(ladder -> LongStream.of(2 * ladder, 2 * ladder + 1))
                    .mapToDouble(RandomStream::hashed)
                    .toArray();
            for (int j = 0; j < piece.vectors().length; j++) {
                double overlap =
                        ComplexVectors.dot(direction, piece.vectors()[j]).norm();
                mean += (piece.occupations()[j] - 0.5) * overlap * overlap;
            }
        }
        RandomStream random = new RandomStream(0, 0);
        double noise =
                digest(DoubleStream.generate(() -> state.noise().draw(random)).limit(FUNCTION_SAMPLES));
        double amplitudes = digest(state.bosons().stream()
                .flatMapToDouble(mode -> DoubleStream.of(
                        mode.amplitude().getReal(), mode.amplitude().getImaginary())));
        DoubleStream numbers =
                DoubleStream.of(mean, noise, amplitudes, state.modes(), state.bosonModes(), state.flavours());
        // Coherent bosons add nothing more, as in the results that were stored before there were others.
        return state.hasCoherentBosonsOnly()
                ? numbers.toArray()
                : DoubleStream.concat(
                                numbers,
                                DoubleStream.of(digest(IntStream.range(0, state.bosonModes())
                                        .mapToObj(state::boson)
                                        .flatMapToDouble(Arrays::stream))))
                        .toArray();
    }

    /** A pseudo-random combination; a probe point may lie outside a function's domain, so NaN counts as 0. */
    private static double digest(DoubleStream stream) {
        double[] values = stream.toArray();
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            sum += Double.isFinite(values[k]) ? values[k] * (1 + RandomStream.hashed(k) / 2) : 0;
        }
        return sum / Math.max(1, values.length);
    }

    public boolean isNone() {
        return hamiltonian.length + state.length + observables.length == 0;
    }

    /** Names the first part that differs. */
    Optional<String> difference(Fingerprint other) {
        if (!agree(hamiltonian, other.hamiltonian)) {
            return Optional.of("Hamiltonians or decouplings");
        }
        if (!agree(state, other.state)) {
            return Optional.of("initial states");
        }
        return agree(observables, other.observables) ? Optional.empty() : Optional.of("observables");
    }

    private static boolean agree(double[] a, double[] b) {
        double allowed = ROUNDING * Arrays.stream(a).map(Math::abs).max().orElse(0);
        return a.length == b.length && IntStream.range(0, a.length).allMatch(k -> Math.abs(a[k] - b[k]) <= allowed);
    }
}
