package org.fermiontwa.examples.accuracy;

import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.jspecify.annotations.Nullable;

/** A corrected run beside the exact one, as rows of a table. Errors are rms over components and output times. */
record Comparison(String name, CorrectedResult corrected, Result exact) {
    private static final double[] HORIZONS = {1, 2, 4};

    static final String HEADER = "| Case | Of | t <= 1 | t <= 2 | t <= 4 | Estimate | Converged | Gain there |\n"
            + "|---|---|---|---|---|---|---|---|";

    static double[] times() {
        return new double[] {0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4};
    }

    List<String> rows() {
        return exact.names().stream().map(this::row).toList();
    }

    private String row(String observable) {
        Series plain = corrected.plain().get(observable);
        Series better = corrected.get(observable);
        Series truth = exact.get(observable);
        StringBuilder row = new StringBuilder(
                "| " + (observable.equals(exact.names().get(0)) ? name + " " : "") + "| " + observable + " |");
        for (double horizon : HORIZONS) {
            row.append(format(" %.3f, %.3f |", rms(plain, truth, horizon), rms(better, truth, horizon)));
        }
        double until = corrected.convergedUntil(observable);
        return row
                + format(
                        " %.1f | %s | %s |",
                        rms(corrected.methodError(observable), null, 2) / rms(plain, truth, 2),
                        until == Math.rint(until) ? format("%.0f", until) : Double.toString(until),
                        until == 0 ? "" : format("%.1f", rms(plain, truth, until) / rms(better, truth, until)));
    }

    private double rms(Series series, @Nullable Series from, double until) {
        return Deviation.rms(series, from, exact.times(), until);
    }

    private static String format(String pattern, Object... values) {
        return new Formatter(Locale.ROOT).format(pattern, values).toString();
    }
}
