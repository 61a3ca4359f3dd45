package org.fermiontwa.ensemble.internal.identity;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.GaussianState;
import org.slf4j.LoggerFactory;

/**
 * The fine probes of one observable: each of its values on made-up points and histories, apart from all the others. A
 * function is given hundreds of inputs, so that its thresholds show, or fewer if they are large.
 */
record FineProbes(String name, Layout shown, double[] times) implements Quantity.Probes {
    /** The numbers that one kind of input, or the values on it, may take together. */
    private static final int MOST_NUMBERS = 1 << 18;

    private static final int MOST_INPUTS = 128;
    private static final int FEWEST_INPUTS = 2;
    /** The variables of a probe point reach 0.4, and those of fermions ½. */
    private static final double POINT_SCALE = 1.25;
    /** Made-up histories reach from this many decades below 1 to as many above. */
    private static final int DECADES = 3;

    /** The rounding errors of eigenvectors grow with the modes, and reach the usual allowance at this many. */
    private static final double MODES_PER_ROUNDING = 100;

    /** The fine probes of a state, given its coarse ones, of which the first is a sum over the fermion modes. */
    static ProbeSum of(Problem problem, double[] coarse) {
        GaussianState state = problem.state();
        ProbeSum sum = new ProbeSum();
        CoarseProbes.undiagonalised(problem)
                .ifPresent(thermal -> HamiltonianProbes.add(
                        sum, thermal.symbol().staticTerms(), 1 / thermal.temperature(), 1, false, 0));

        sum.addAbsolute(0, coarse[0] / (1 + state.modes() / MODES_PER_ROUNDING));
        DoubleStream.of(coarse[1], state.modes(), state.bosonModes(), state.flavours())
                .forEach(sum::add);
        for (int mode = 0; mode < state.bosonModes(); mode++) {
            double[] numbers = state.boson(mode);
            for (int k = 0; k < numbers.length; k++) {
                sum.addPure(~((long) mode * numbers.length + k), numbers[k]);
            }
        }
        return sum;
    }

    /** Runs a user's code on an input that may lie outside its domain. If real inputs fail too, the run says so. */
    static void attempt(Runnable probe) {
        Checks.checkInterrupt();
        try {
            probe.run();
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (RuntimeException outsideItsDomain) {
            LoggerFactory.getLogger(FineProbes.class).trace("A probe of the fingerprint failed", outsideItsDomain);
        }
    }

    private static int inputs(double numbersEach) {
        return (int) Math.max(FEWEST_INPUTS, Math.min(MOST_INPUTS, MOST_NUMBERS / numbersEach));
    }

    /** The value, and what is left of it without the constant, which could hide that. */
    @Override
    public DoubleStream values(Polynomial symbol) {
        if (symbol.isConstantInTime()) {
            double varying = CoarseProbes.value(symbol.staticTerms(), 1, 1);
            return DoubleStream.of(varying + constant(symbol.staticTerms()), varying);
        }
        double[] values = new double[2 * times.length];
        symbol.parts().forEach((drive, terms) -> {
            double varying = CoarseProbes.value(terms, 1, 1);
            for (int k = 0; k < times.length; k++) {
                Checks.checkInterrupt();
                double weight = drive.value(times[k]);
                values[2 * k] += weight * (varying + constant(terms));
                values[2 * k + 1] += weight * varying;
            }
        });
        return Arrays.stream(values);
    }

    private static double constant(Terms terms) {
        return terms.size() > 0 && terms.length(0) == 0 ? terms.re(0) : 0;
    }

    @Override
    public DoubleStream values(Quantity.OfPoint function) {
        // The count must not depend on the layout, which a later release may make smaller.
        int points = inputs(Math.max(Math.pow((double) shown.modes() + shown.bosons(), 2), function.size()));
        return IntStream.range(0, points).boxed().flatMapToDouble(index -> {
            Coordinates point = Coordinates.probe(shown, 1 + index);
            Arrays.setAll(point.data(), k -> POINT_SCALE * point.data()[k]);
            return IntStream.iterate(index % times.length, k -> k < times.length, k -> k + points)
                    .boxed()
                    .flatMapToDouble(k ->
                            orZeros(function.size(), () -> Arrays.stream(function.evaluate(name, point, times[k]))));
        });
    }

    /**
     * Three sweeps. In the first each entry of the history takes every level in [−1, 1], apart from the others, and in
     * the second all take them together, for functions of a sum. The third goes through the decades, with either sign.
     */
    @Override
    public DoubleStream values(Quantity.History history) {
        int levels = inputs((double) times.length
                * Math.max(history.size(), history.source().size()));
        return IntStream.range(0, levels).boxed().flatMapToDouble(level -> {
            double share = (level + 0.5) / levels;
            double size = StrictMath.pow(10, DECADES * (2 * share - 1));
            return Stream.<DoubleUnaryOperator>of(
                            random -> 2 * ((share + 1 + random) % 1) - 1,
                            random -> 2 * share - 1 + random / levels,
                            random -> size * (1 + random / levels),
                            random -> -size * (1 + random / levels))
                    .flatMapToDouble(entry -> values(history, entry));
        });
    }

    private DoubleStream values(Quantity.History history, DoubleUnaryOperator entry) {
        int size = history.source().size();
        double[][] rows = new double[times.length][size];
        for (int time = 0; time < times.length; time++) {
            long first = (long) time * size;
            Arrays.setAll(rows[time], k -> entry.applyAsDouble(RandomStream.hashed(first + k)));
        }
        return orZeros(
                times.length * history.size(),
                () -> Arrays.stream(history.evaluate(name, times, rows)).flatMapToDouble(Arrays::stream));
    }

    static DoubleStream orZeros(int count, Supplier<DoubleStream> function) {
        double[][] values = {new double[count]};
        attempt(() -> values[0] = function.get().toArray());
        return Arrays.stream(values[0]);
    }

    @Override
    public DoubleStream valuesOfSource(Quantity source) {
        return source.probe(this);
    }

    /** B acts at the first time alone, which need not be an output. */
    @Override
    public DoubleStream valuesOfFactors(Quantity.TwoTime pair) {
        return DoubleStream.concat(
                pair.later().probe(this),
                pair.earlier().probe(new FineProbes(name, shown, new double[] {pair.firstTime()})));
    }
}
