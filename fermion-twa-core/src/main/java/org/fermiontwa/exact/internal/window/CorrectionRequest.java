package org.fermiontwa.exact.internal.window;

import java.util.List;
import java.util.stream.LongStream;
import org.fermiontwa.ensemble.Result.Range;
import org.fermiontwa.ensemble.internal.problem.Problem;

/**
 * A correction that is asked for. A negative setting means that none was given.
 *
 * @param trajectories for each window; with disorder, over all its realisations
 */
public record CorrectionRequest(Problem problem, Cover cover, int bosonCutoff, long trajectories, long realisations) {
    private static final long FEWEST_TRAJECTORIES = 4000;
    private static final long MOST_TRAJECTORIES = 20_000;
    private static final long MOST_REALISATIONS = 64;

    public CorrectionRequest with(Problem other) {
        return new CorrectionRequest(other, cover, bosonCutoff, trajectories, realisations);
    }

    /** The realisations that the windows take, of those in some ranges of trajectories; without disorder, one. */
    long[] realisationsOf(List<Range> ranges) {
        int size = problem.groupSize();
        return problem.isDisordered()
                ? ranges.stream()
                        .flatMapToLong(range -> LongStream.range(range.first() / size, range.end() / size))
                        .limit(realisations < 0 ? MOST_REALISATIONS : realisations)
                        .toArray()
                : new long[] {0};
    }

    /** The trajectories of one window in one realisation: an even number, in case they come in pairs. */
    long trajectoriesEach(List<Range> ranges) {
        long run =
                ranges.stream().mapToLong(range -> range.end() - range.first()).sum();
        long all = trajectories < 0 ? Math.max(FEWEST_TRAJECTORIES, Math.min(MOST_TRAJECTORIES, run)) : trajectories;
        return 2 * ((all - 1) / (2L * realisationsOf(ranges).length) + 1);
    }
}
