package org.fermiontwa.io;

import static org.fermiontwa.internal.Checks.require;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Result.Stop;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.io.internal.AtomicFile;
import org.fermiontwa.io.internal.results.Npz;
import org.fermiontwa.io.internal.results.NpzReader;
import org.fermiontwa.io.internal.results.ResultArrays;

/** Corrected results on disk. Every write is atomic: it leaves the whole new file, or the old one. */
public final class CorrectionFiles {
    private static final long VERSION = 1;

    private CorrectionFiles() {}

    /**
     * Stores everything in a corrected result. The file is that of the plain result with more arrays, so {@link
     * ResultFiles#load} reads the plain result from it.
     */
    public static void save(CorrectedResult result, Path path) throws IOException {
        Correction correction = EnsembleAccess.unwrap(result);
        Identity identity = correction.plain().identity();
        int times = identity.times().length;
        int components = identity.columns().count();
        int names = identity.columns().names().size();
        Npz npz = ResultArrays.encode(correction.plain())
                .put(ResultArrays.CORRECTION_VERSION, new long[] {VERSION})
                .put("corrected_mean", correction.corrected().means(), times, components)
                .put("corrected_stderr", correction.corrected().errors(), times, components)
                .put("method_error", correction.methodError().means(), times, components)
                .put("method_error_stderr", correction.methodError().errors(), times, components)
                .put("corrected_deviations", correction.deviations(), correction.deviations().length, times, components)
                .put("share", correction.shares(), times, names)
                .put("doubt", correction.doubts(), times, names)
                .put("converged_until", correction.convergedUntil(), names)
                .put("warnings", correction.warnings(), correction.warnings().size())
                .put("correction_stop", List.of(correction.stop().name()))
                .put("windows", List.of(correction.solver()));
        AtomicFile.write(path, npz::writeTo);
    }

    /**
     * Reads a stored corrected result. If a {@link Checkpoint} has added trajectories to the file since, it is still
     * the correction of the earlier ones.
     *
     * @throws FileFormatException if the file is damaged, holds no correction, has a newer format, or exceeds the heap
     */
    public static CorrectedResult load(Path path) throws IOException {
        return ResultFiles.read(path, npz -> {
            if (!npz.holds(ResultArrays.CORRECTION_VERSION)) {
                throw new FileFormatException(path + " holds a result without a correction; use ResultFiles.load");
            }
            long version = npz.longs(ResultArrays.CORRECTION_VERSION)[0];
            ResultFiles.requireKnown(path, version, ResultArrays.VERSION_WITH_OWN_PLAIN);
            npz.usePrefix(version == ResultArrays.VERSION_WITH_OWN_PLAIN ? ResultArrays.PLAIN_PREFIX : "");
            Outcome plain = ResultArrays.decode(npz);
            npz.usePrefix("");
            return EnsembleAccess.corrected(decode(npz, plain));
        });
    }

    private static Correction decode(NpzReader npz, Outcome plain) throws IOException {
        int values = plain.moments().means().length;
        int names = plain.identity().columns().names().size();
        double[] deviations = npz.doubles("corrected_deviations");
        require(deviations.length > 0 && deviations.length % values == 0, "its arrays differ in size");
        int rows = plain.identity().times().length * names;
        // Files of release 1.1.0 have no doubts.
        double[] doubts = npz.holds("doubt")
                ? sized(npz, "doubt", rows)
                : DoubleStream.generate(() -> Double.NaN).limit(rows).toArray();
        return new Correction(
                plain,
                new Correction.Estimate(sized(npz, "corrected_mean", values), sized(npz, "corrected_stderr", values)),
                new Correction.Estimate(sized(npz, "method_error", values), sized(npz, "method_error_stderr", values)),
                IntStream.range(0, deviations.length / values)
                        .mapToObj(bin -> Arrays.copyOfRange(deviations, bin * values, (bin + 1) * values))
                        .toArray(double[][]::new),
                sized(npz, "share", rows),
                doubts,
                sized(npz, "converged_until", names),
                List.copyOf(npz.strings("warnings")),
                Stop.valueOf(npz.strings("correction_stop").get(0)),
                npz.strings("windows").get(0));
    }

    private static double[] sized(NpzReader npz, String name, int length) throws IOException {
        double[] values = npz.doubles(name);
        require(values.length == length, "its arrays differ in size");
        return values;
    }

    /**
     * As {@link ResultFiles#writeCsv} of the given results, with further rows for the methods {@code corrected} and
     * {@code method-error}. List {@link CorrectedResult#plain} among the results to have its rows too.
     */
    public static void writeCsv(CorrectedResult corrected, List<Result> beside, Path path) throws IOException {
        double[] times = corrected.times();
        ResultFiles.writeCsv(beside, path, out -> {
            for (String name : corrected.names()) {
                ResultFiles.writeRows(out, "corrected", name, times, corrected.get(name));
            }
            for (String name : corrected.names()) {
                ResultFiles.writeRows(out, "method-error", name, times, corrected.methodError(name));
            }
        });
    }
}
