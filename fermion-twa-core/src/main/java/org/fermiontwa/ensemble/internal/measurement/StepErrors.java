package org.fermiontwa.ensemble.internal.measurement;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The errors that a run's steps leave in its observables, as step control measured them. The tolerance holds for each
 * variable, but the errors of many can add up in a sum, and a small signal can lie below it. Thread-safe.
 */
public final class StepErrors {
    /** An error is worth a warning if it is so many error bars, and this share of the observable's largest value. */
    private static final double ERROR_BARS = 5;

    private static final double SHARE = 0.01;

    /** An observable that vanishes by symmetry is all error. So one within the tolerance must exceed its error. */
    private static final double SIGNAL_TO_ERROR = 3;

    private static final double ROUNDING = 1e-12;

    /** The advice aims at an error this much smaller. */
    private static final double ADVISED_GAIN = 100;

    private final Map<String, Double> largest = new ConcurrentHashMap<>();

    void note(String name, double error) {
        largest.merge(name, error, Math::max);
    }

    /** A warning, if an observable's error bars hide an error of the steps that matters. */
    public Optional<String> warning(String name, double[][] means, double[][] errorBars, double tolerance) {
        double error = largest.getOrDefault(name, 0.0);
        double signal = largest(means);
        boolean matters = error > ERROR_BARS * largest(errorBars)
                && error > SHARE * signal + ROUNDING
                && (error > tolerance || signal > SIGNAL_TO_ERROR * error);
        return !matters
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "The time steps leave an error of about %.1e in '%s', whose values reach %.1e, and its error"
                                + " bars do not show that. The tolerance holds for each variable, not for a sum of"
                                + " many or for a small signal; give one of %.0e or less",
                        error,
                        name,
                        signal,
                        tolerance / ADVISED_GAIN));
    }

    /** A run without noise has no error bars, which are NaN. */
    private static double largest(double[][] table) {
        return Arrays.stream(table)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** Whether any error of an observable is known. */
    public boolean knows(String name) {
        return largest.containsKey(name);
    }
}
