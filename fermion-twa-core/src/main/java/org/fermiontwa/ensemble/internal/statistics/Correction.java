package org.fermiontwa.ensemble.internal.statistics;

import java.io.Serializable;
import java.util.List;
import org.fermiontwa.ensemble.Result.Stop;

/**
 * What a corrected result holds. Values are laid out as those of the plain outcome, and are NaN where nothing was
 * corrected.
 *
 * @param deviations for each bin of samples, its share of the corrected values' sampling error, for the jackknife
 * @param shares by time and observable, the part of the windows' difference that was added
 * @param doubts by time and observable, the rms error that may be left; NaN in files that do not hold it
 * @param convergedUntil by observable
 * @param solver the windows, in words
 */
public record Correction(
        Outcome plain,
        Estimate corrected,
        Estimate methodError,
        double[][] deviations,
        double[] shares,
        double[] doubts,
        double[] convergedUntil,
        List<String> warnings,
        Stop stop,
        String solver)
        implements Serializable {

    /** Values with their standard errors. */
    public record Estimate(double[] means, double[] errors) implements Serializable {}
}
