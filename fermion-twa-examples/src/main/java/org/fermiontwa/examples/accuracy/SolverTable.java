package org.fermiontwa.examples.accuracy;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;

/**
 * The approximate solvers beside exact dynamics. Errors are rms over components and output times. The second opinion is
 * the difference between fTWA and fluctuations, which needs no exact result, over fTWA's true error.
 */
final class SolverTable {
    static final String HEADER =
            "| Case | Of | fTWA | Fluctuations | Hartree-Fock | Second opinion |\n|---|---|---|---|---|---|";

    private static final double[] HORIZONS = {1, 2, 8};
    private static final double[] TIMES =
            IntStream.rangeClosed(1, 16).mapToDouble(k -> k / 2.0).toArray();

    private SolverTable() {}

    /** The row of a simulation with one observable. */
    static String row(String name, Simulation asked) {
        Simulation simulation = asked.at(TIMES);
        Result exact = ExactSolver.of(simulation).run();
        String observable = exact.names().get(0);
        Series truth = exact.get(observable);
        Series sampled = simulation.run().get(observable);
        Series gaussian = simulation.fluctuations().get(observable);
        Series wick = simulation.hartreeFock().get(observable);
        return "| "
                + String.join(
                        " | ",
                        name,
                        observable,
                        cell("%.3f", until -> rms(sampled, truth, until)),
                        cell("%.3f", until -> rms(gaussian, truth, until)),
                        cell("%.3f", until -> rms(wick, truth, until)),
                        cell("%.1f", until -> rms(sampled, gaussian, until) / rms(sampled, truth, until)))
                + " |";
    }

    private static double rms(Series series, Series from, double until) {
        return Deviation.rms(series, from, TIMES, until);
    }

    private static String cell(String format, DoubleUnaryOperator upTo) {
        return Arrays.stream(HORIZONS)
                .mapToObj(until -> String.format(Locale.ROOT, format, upTo.applyAsDouble(until)))
                .collect(Collectors.joining(", "));
    }
}
