package org.fermiontwa.io;

import static org.fermiontwa.internal.Checks.require;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.internal.Version;
import org.fermiontwa.io.internal.AtomicFile;
import org.fermiontwa.io.internal.results.NpzReader;
import org.fermiontwa.io.internal.results.ResultArrays;

/** Results on disk. Every write is atomic: it leaves the whole new file, or the old one. */
public final class ResultFiles {
    private ResultFiles() {}

    /** Stores everything in a result as a .npz file, which {@code numpy.load} opens without pickle. */
    public static void save(Result result, Path path) throws IOException {
        AtomicFile.write(path, ResultArrays.encode(EnsembleAccess.unwrap(result))::writeTo);
    }

    /**
     * Reads a stored result or checkpoint.
     *
     * @throws FileFormatException if the file is damaged, is no result, has a newer format, or exceeds the heap
     */
    public static Result load(Path path) throws IOException {
        return read(path, npz -> EnsembleAccess.result(ResultArrays.decode(npz)));
    }

    @FunctionalInterface
    interface Decoder<T> {
        T decode(NpzReader npz) throws IOException;
    }

    static void requireKnown(Path path, long version, long newest) throws FileFormatException {
        if (version > newest) {
            throw new FileFormatException(path + " has the newer format " + version + ", and fermion-twa "
                    + Version.CURRENT + " reads up to " + newest + "; upgrade the library");
        }
        require(version >= 1, "its format version is %s", version);
    }

    static <T> T read(Path path, Decoder<T> decoder) throws IOException {
        AtomicFile.requireFile(path);
        try (NpzReader npz = new NpzReader(path)) {
            npz.verifyChecksums();
            requireKnown(path, ResultArrays.version(npz), ResultArrays.VERSION);
            return decoder.decode(npz);
        } catch (ZipException
                | EOFException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException e) {
            throw new FileFormatException(path + " is damaged or is not a fermion-twa result (" + e.getMessage()
                    + "); give a stored .npz, or restore it from a copy");
        }
    }

    /**
     * Writes a table for people, with the columns {@code method,observable,index,time,mean,stderr} and full precision.
     * A name that a spreadsheet would take for a formula gets a leading apostrophe.
     */
    public static void writeCsv(List<Result> results, Path path) throws IOException {
        writeCsv(results, path, out -> {});
    }

    @FunctionalInterface
    interface FurtherRows {
        void writeTo(Writer out) throws IOException;
    }

    static void writeCsv(List<Result> results, Path path, FurtherRows further) throws IOException {
        requireDistinctRows(results);
        AtomicFile.write(path, stream -> {
            Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
            out.write("method,observable,index,time,mean,stderr\n");
            for (Result result : results) {
                double[] times = result.times();
                for (String name : result.names()) {
                    writeRows(out, method(result), name, times, result.get(name));
                }
            }
            further.writeTo(out);
            out.flush();
        });
    }

    /** This tells Hartree–Fock from mean-field, which {@link Result#method} does not. */
    private static String method(Result result) {
        return EnsembleAccess.unwrap(result).identity().method().toString();
    }

    private static void requireDistinctRows(List<Result> results) {
        Map<List<Object>, List<double[]>> timesByCurve = new LinkedHashMap<>();
        for (Result result : results) {
            double[] times = result.times();
            result.names()
                    .forEach(name -> timesByCurve
                            .computeIfAbsent(List.of(method(result), name), curve -> new ArrayList<>())
                            .add(times));
        }
        timesByCurve.forEach((curve, lists) -> {
            double[] times =
                    lists.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
            IntStream.range(1, times.length)
                    .filter(k -> times[k] == times[k - 1])
                    .findFirst()
                    .ifPresent(k -> {
                        throw new IllegalArgumentException("Two " + curve.get(0) + " results both hold '" + curve.get(1)
                                + "' at t = " + times[k] + ", and their rows could not be told apart;"
                                + " write a file for each, or merge them");
                    });
        });
    }

    static void writeRows(Writer out, String method, String name, double[] times, Series series) throws IOException {
        String lead = method + "," + cell(name) + ",";
        for (int time = 0; time < times.length; time++) {
            for (int k = 0; k < series.size(); k++) {
                out.write(lead + k + "," + times[time] + "," + series.mean(time, k) + ","
                        + series.standardError(time, k) + "\n");
            }
        }
    }

    private static String cell(String name) {
        String text = "=+-@".indexOf(name.strip().charAt(0)) >= 0 ? "'" + name : name;
        return text.chars().anyMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0) ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** Fails now, before hours of work, if a file cannot be written at this path. It does not touch an existing one. */
    public static void requireWritable(Path path) throws IOException {
        AtomicFile.requireWritable(path);
    }
}
