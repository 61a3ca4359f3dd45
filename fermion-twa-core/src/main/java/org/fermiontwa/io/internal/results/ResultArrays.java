package org.fermiontwa.io.internal.results;

import static org.fermiontwa.internal.Checks.require;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Result.Range;
import org.fermiontwa.ensemble.Result.Stop;
import org.fermiontwa.ensemble.internal.identity.Columns;
import org.fermiontwa.ensemble.internal.identity.Fingerprint;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.ensemble.internal.statistics.Moments;
import org.fermiontwa.ensemble.internal.statistics.Outcome;

/** The stored format: a result as named arrays, and back. docs/file-formats.md describes each. */
public final class ResultArrays {
    public static final long VERSION = 1;

    public static final String CORRECTION_VERSION = "correction_version";
    /** Its value once the result was extended after the correction, so that 1.1.0 refuses to pair the two. */
    public static final long VERSION_WITH_OWN_PLAIN = 2;
    /** In such a file, the arrays of the result that was corrected have this before their names. */
    public static final String PLAIN_PREFIX = "corrected_plain/";

    private ResultArrays() {}

    public static Npz encode(Outcome outcome) {
        Identity identity = outcome.identity();
        Moments moments = outcome.moments();
        int times = identity.times().length;
        int components = identity.columns().count();
        List<String> names = identity.columns().names();
        int bins = moments.binCounts().length;
        Fingerprint fingerprint = identity.fingerprint();
        return new Npz()
                .put("format_version", new long[] {VERSION})
                .put("library_version", List.of(outcome.version()))
                .put("method", List.of(identity.method().toString()))
                .put("times", identity.times(), times)
                .put("names", names, names.size())
                .put("sizes", names.stream().mapToLong(identity.columns()::size).toArray(), names.size())
                .put("mean", outcome.means(), times, components)
                .put("stderr", outcome.standardErrors(), times, components)
                .put("trajectories", new long[] {moments.count() * identity.groupSize()})
                .put(
                        "ranges",
                        outcome.ranges().stream()
                                .flatMapToLong(range -> LongStream.of(range.first(), range.end()))
                                .toArray(),
                        outcome.ranges().size(),
                        2)
                .put("seed", new long[] {identity.seed()})
                .put("group_size", new long[] {identity.groupSize()})
                .put("sampled", new long[] {identity.sampled() ? 1 : 0})
                .put(
                        "settings",
                        identity.settings().entrySet().stream()
                                .flatMap(e -> Stream.of(e.getKey(), e.getValue()))
                                .toList(),
                        identity.settings().size(),
                        2)
                .put("stop", List.of(outcome.stop().name()))
                .put("solver", List.of(outcome.solver()))
                .put("dropped_weight", new double[] {outcome.droppedWeight()})
                .put("fingerprint_hamiltonian", fingerprint.hamiltonian(), fingerprint.hamiltonian().length)
                .put("fingerprint_state", fingerprint.state(), fingerprint.state().length)
                .put("fingerprint_observables", fingerprint.observables(), fingerprint.observables().length)
                .put("fingerprint_fine", fingerprint.fine(), fingerprint.fine().length / 2, 2)
                .put("squared_deviations", moments.squaredDeviations(), times, components)
                .put("bin_counts", moments.binCounts(), bins)
                .put("bin_sums", moments.binSums(), bins, times, components);
    }

    public static long version(NpzReader npz) throws IOException {
        return scalar(npz, "format_version");
    }

    public static Outcome decode(NpzReader npz) throws IOException {
        Identity identity = identity(npz);
        int values = Math.toIntExact(identity.values());
        long[] counts = npz.longs("bin_counts");
        double[][] sums = npz.rows("bin_sums", counts.length);
        double[] means = npz.doubles("mean");
        double[] deviations = npz.doubles("squared_deviations");
        require(
                values > 0 && means.length == values && deviations.length == values && sums[0].length == values,
                "its arrays differ in size");
        boolean empty = Arrays.stream(counts).sum() == 0;
        Moments moments = new Moments(empty ? new double[values] : means, deviations, counts, sums);
        long[] edges = npz.longs("ranges");
        List<Range> ranges = IntStream.range(0, edges.length / 2)
                .mapToObj(k -> new Range(edges[2 * k], edges[2 * k + 1]))
                .toList();
        require(
                IntStream.range(1, edges.length).allMatch(k -> edges[k] > edges[k - 1])
                        && ranges.stream()
                                        .mapToLong(range -> range.end() - range.first())
                                        .sum()
                                == moments.count() * identity.groupSize(),
                "its ranges do not match its counts");
        return new Outcome(
                identity,
                moments,
                ranges,
                Stop.valueOf(text(npz, "stop")),
                npz.doubles("dropped_weight")[0],
                text(npz, "solver"),
                text(npz, "library_version"));
    }

    private static Identity identity(NpzReader npz) throws IOException {
        List<String> names = npz.strings("names");
        long[] lengths = npz.longs("sizes");
        require(
                names.size() == lengths.length && Arrays.stream(lengths).allMatch(size -> size > 0),
                "its names and sizes do not match");
        double[] fine = npz.holds("fingerprint_fine") ? npz.doubles("fingerprint_fine") : new double[0];
        require(fine.length == 0 || fine.length == 2 * (2 + names.size()), "its fingerprint and names do not match");
        List<String> pairs = npz.strings("settings");
        Map<String, String> settings = new LinkedHashMap<>();
        IntStream.range(0, pairs.size() / 2).forEach(k -> settings.put(pairs.get(2 * k), pairs.get(2 * k + 1)));
        return new Identity(
                StoredMethod.named(text(npz, "method")),
                npz.doubles("times"),
                new Columns(
                        names, Arrays.stream(lengths).mapToInt(Math::toIntExact).toArray()),
                scalar(npz, "seed"),
                Math.toIntExact(scalar(npz, "group_size")),
                scalar(npz, "sampled") != 0,
                settings,
                new Fingerprint(
                        npz.doubles("fingerprint_hamiltonian"),
                        npz.doubles("fingerprint_state"),
                        npz.doubles("fingerprint_observables"),
                        fine));
    }

    private static long scalar(NpzReader npz, String name) throws IOException {
        return npz.longs(name)[0];
    }

    private static String text(NpzReader npz, String name) throws IOException {
        return npz.strings(name).get(0);
    }
}
