package org.fermiontwa.ensemble.internal.scheduling;

import java.util.Optional;
import java.util.function.Consumer;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.statistics.Outcome;

/** A checked problem that gives a {@link Run} its independent samples, each from its index alone. Thread-safe. */
interface SampleSource {

    /** How much of a long sample is done, in any unit. */
    record Work(long done, long total) {}

    Fingerprint fingerprint();

    /** Does the slow part of the set-up, and describes how the samples will be computed. */
    String path();

    /** The fewest samples that are worth computing together. */
    int batch();

    /**
     * The mean of each observable at each time, for each of {@code count} samples from {@code first}. The values of
     * each trajectory go to {@code each}, in order, and must not be modified.
     */
    double[][] groups(long first, int count, Consumer<double[]> each);

    /** The calls of {@link #groups} that the heap has room for at one time. */
    default long mostAtOnce() {
        return Long.MAX_VALUE;
    }

    /** The progress of a run that has a single sample, if that is known. */
    default Optional<Work> work() {
        return Optional.empty();
    }

    /** Logs whatever the user should know about a result. */
    default void review(Outcome outcome) {}

    /** What the samples so far add to the {@link #path}. */
    default String remarks() {
        return "";
    }
}
