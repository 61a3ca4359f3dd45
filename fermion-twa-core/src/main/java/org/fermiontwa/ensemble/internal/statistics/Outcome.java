package org.fermiontwa.ensemble.internal.statistics;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Result.Range;
import org.fermiontwa.ensemble.Result.Stop;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.internal.Version;

/**
 * What a result holds. Its moments are no longer changed.
 *
 * @param ranges the trajectories covered: ascending, apart, and none empty
 * @param solver the path or solver that made it, in words
 */
public record Outcome(
        Identity identity,
        Moments moments,
        List<Range> ranges,
        Stop stop,
        double droppedWeight,
        String solver,
        String version)
        implements Serializable {

    /** The outcome of the samples in {@code moments}, which start at trajectory {@code first}. */
    public static Outcome of(
            Identity identity, Moments moments, long first, Stop stop, double droppedWeight, String solver) {
        long end = first + moments.count() * identity.groupSize();
        return new Outcome(
                identity,
                moments,
                end > first ? List.of(new Range(first, end)) : List.of(),
                stop,
                droppedWeight,
                solver,
                Version.CURRENT);
    }

    public double[] means() {
        return moments.count() == 0
                ? Arrays.stream(moments.means()).map(none -> Double.NaN).toArray()
                : moments.means();
    }

    public double[] standardErrors() {
        return identity.sampled() ? moments.standardErrors() : new double[moments.means().length];
    }

    /** The means of one observable, by time and component; NaN without a sample. */
    public double[][] means(String name) {
        boolean empty = moments.count() == 0;
        return identity.table(name, position -> empty ? Double.NaN : moments.means()[position]);
    }

    public double[][] standardErrors(String name) {
        long count = moments.count();
        return identity.table(name, position -> identity.sampled() ? moments.standardError(position, count) : 0);
    }

    /** A run that was stopped before it took its fingerprint has no samples, and so fits any fingerprint. */
    public Identity identityBeside(Identity other) {
        return moments.count() == 0 && identity.fingerprint().isNone() ? identity.with(other.fingerprint()) : identity;
    }

    public Outcome merge(Outcome other) {
        Identity shared = identityBeside(other.identity);
        shared.difference(other.identityBeside(shared)).ifPresent(what -> {
            throw new IllegalArgumentException("The results come from different problems: they have different " + what
                    + ". Merge only ranges of one simulation with one seed");
        });
        require(
                identity.method() == StoredMethod.FTWA,
                "Only fTWA results merge, and these are %s; use one of them",
                identity.method());
        List<Range> joined = new ArrayList<>();
        for (Range next : Stream.concat(ranges.stream(), other.ranges.stream())
                .sorted(Comparator.comparingLong(Range::first))
                .toList()) {
            Range last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last == null || last.end() < next.first()) {
                joined.add(next);
            } else {
                require(
                        last.end() == next.first(),
                        "The results share trajectories %s to %s, which would count twice;"
                                + " merge ranges that do not overlap",
                        next.first(),
                        Math.min(last.end(), next.end()) - 1);
                joined.set(joined.size() - 1, new Range(last.first(), next.end()));
            }
        }
        return new Outcome(
                shared.with(shared.fingerprint().refinedBy(other.identity.fingerprint())),
                moments.plus(other.moments),
                List.copyOf(joined),
                stop == Stop.COUNT ? other.stop : stop,
                0,
                solver.isEmpty() ? other.solver : solver,
                Version.CURRENT);
    }
}
