package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.function.Function;
import org.fermiontwa.ensemble.Result.Stop;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.statistics.Moments;
import org.fermiontwa.ensemble.internal.statistics.Outcome;

/** The exact values of a problem, averaged over the pure states of its mixture and over its disorder. */
public final class ExactRun {
    /** A weight lost to the boson cutoff that users must hear of. */
    public static final double NOTABLE_LOSS = 1e-4;

    private ExactRun() {}

    /** A negative {@code bosonCutoff} means that none was given. */
    public static Outcome of(Problem asked, int bosonCutoff, int threads, Function<QuantumProblem, double[]> solve) {
        asked.requireObservables();
        Mixture mixture = Mixture.of(asked.state());
        Identity identity = Identity.of(asked, StoredMethod.EXACT, Fingerprint.NONE);
        if (identity.sampled()) {
            asked.requireWholeGroups();
        }
        Moments moments = Moments.empty(identity);
        long first = identity.sampled() ? asked.sampling().first() / identity.groupSize() : 0;
        long end = identity.sampled() ? asked.sampling().end() / identity.groupSize() : 1;
        DoubleSummaryStatistics dropped = new DoubleSummaryStatistics();
        IntSummaryStatistics dimensions = new IntSummaryStatistics();
        try (Workers workers = new Workers(threads)) {
            for (long index = first; index < end; index++) {
                Problem fixed = asked.realisation(asked.sampling().seed(), index);
                double[] sums = new double[moments.means().length];
                mixture.forEach((pure, probability) -> {
                    QuantumProblem quantum = QuantumProblem.reachable(fixed, pure, bosonCutoff, workers);
                    double[] values = solve.apply(quantum);
                    Arrays.setAll(sums, k -> sums[k] + probability * values[k]);
                    dropped.accept(quantum.droppedWeight());
                    dimensions.accept(quantum.dimension());
                });
                moments.add(index, sums);
            }
        }
        return Outcome.of(
                identity,
                moments,
                first * identity.groupSize(),
                Stop.COUNT,
                dropped.getMax(),
                "dimension " + dimensions.getMax());
    }
}
