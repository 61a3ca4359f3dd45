package org.fermiontwa.ensemble.internal.identity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.DriveSamples;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.ThermalState;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;

/**
 * The probes that every release stores: plain pseudo-random sums, in which a large number hides the small ones beside
 * it. They stay as they are, so that the files of 1.0.0 and 1.1.0, which hold no others, can be checked.
 */
final class CoarseProbes {

    private static final int POINTS = 2;
    private static final int DRIVE_SAMPLES = 1 << 14;
    private static final int FUNCTION_SAMPLES = 32;

    /** The sizes of made-up histories. */
    private static final double[] HISTORY_SCALES = {1, -1, 0.1, -0.1, 0.01, 10, -10};

    private CoarseProbes() {}

    static double[] hamiltonian(ClassicalProblem classical) {
        double[] times = classical.problem().times();
        double end = times[times.length - 1];
        ToDoubleFunction<Drive> drives = drivesAt(() -> DriveSamples.grid(end, DRIVE_SAMPLES));
        return IntStream.range(0, POINTS)
                .mapToDouble(probe -> classical
                        .symbol()
                        .map(symbol -> of(symbol, probe, drives))
                        .orElseGet(() -> of(classical.hamiltonian(), probe, end)))
                .toArray();
    }

    static double[] observables(ClassicalProblem classical) {
        double[] times = classical.problem().times();
        ToDoubleFunction<Drive> drives = drivesAt(() -> Arrays.stream(times));
        return classical.observables().entrySet().stream()
                .mapToDouble(
                        named -> digest(named.getValue().probe(new Summed(named.getKey(), classical, times, drives))))
                .toArray();
    }

    /** One number for each drive, which is sampled only once. */
    private static ToDoubleFunction<Drive> drivesAt(Supplier<DoubleStream> times) {
        Map<Drive, Double> known = new HashMap<>(Map.of(Drive.ONE, 1.0));
        return drive -> known.computeIfAbsent(
                drive, key -> digest(interruptible(times.get()).map(drive::value)));
    }

    private static double of(WeylHamiltonian hamiltonian, int probe, double end) {
        PhasePoint point = PhaseSpaceAccess.point(Coordinates.probe(Layout.of(hamiltonian.space()), probe));
        double[] breaks = DriveSamples.within(hamiltonian.breakpoints(), end);
        return digest(DoubleStream.concat(
                Arrays.stream(breaks),
                interruptible(DriveSamples.times(breaks, end, FUNCTION_SAMPLES))
                        .map(time -> hamiltonian.energy(point, time))));
    }

    /** Users' functions may be slow, and a cancelled run must not wait for all their values. */
    private static DoubleStream interruptible(DoubleStream times) {
        return times.peek(time -> Checks.checkInterrupt());
    }

    private static double of(Polynomial symbol, int probe, ToDoubleFunction<Drive> drives) {
        double sum = 0;
        for (Map.Entry<Drive, Terms> part : symbol.parts().entrySet()) {
            sum += value(part.getValue(), probe, 0) * drives.applyAsDouble(part.getKey());
        }
        return sum;
    }

    /** The real part, at a probe point, of those terms of a symbol that have at least the given degree. */
    static double value(Terms terms, int probe, int degree) {
        Checks.checkInterrupt();
        double sum = 0;
        for (int term = 0; term < terms.size(); term++) {
            double re = terms.re(term);
            double im = terms.im(term);
            for (int k = 0; k < terms.length(term); k++) {
                Complex factor = Coordinates.probeValue(terms.variable(term, k), probe);
                double product = re * factor.getReal() - im * factor.getImaginary();
                im = re * factor.getImaginary() + im * factor.getReal();
                re = product;
            }
            sum += terms.length(term) < degree ? 0 : re;
        }
        return sum;
    }

    /** Each component, source or factor gives one number. */
    private record Summed(String name, ClassicalProblem classical, double[] times, ToDoubleFunction<Drive> drives)
            implements Quantity.Probes {
        @Override
        public DoubleStream values(Polynomial symbol) {
            return DoubleStream.of(of(symbol, 0, drives));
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
        // A function that fails on real values too will say so on the first trajectory.
        return digest(FineProbes.orZeros(
                0, () -> Arrays.stream(history.evaluate(name, times, probe)).flatMapToDouble(Arrays::stream)));
    }

    static Optional<ThermalState> undiagonalised(Problem problem) {
        return problem.state().thermal().filter(unused -> problem.sampling().rank() > 0);
    }

    /** A low rank never diagonalises a large thermal state, so there its temperature and Hamiltonian stand for it. */
    static double[] state(Problem problem) {
        GaussianState state = problem.state();
        return undiagonalised(problem)
                .map(thermal -> DoubleStream.concat(
                                Arrays.stream(of(state.withPieces(List.of()))),
                                DoubleStream.of(thermal.temperature(), of(thermal.symbol(), 0, drive -> 1)))
                        .toArray())
                .orElseGet(() -> of(state));
    }

    /** First comes the mean of a pseudo-random one-body operator, which does not depend on the basis within a level. */
    private static double[] of(GaussianState state) {
        double mean = 0;
        for (GaussianState.Piece piece : state.pieces()) {
            double[] direction = new double[2 * piece.ladders().length];
            for (int k = 0; k < direction.length; k++) {
                direction[k] = RandomStream.hashed(2L * piece.ladders()[k / 2] + k % 2);
            }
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
}
