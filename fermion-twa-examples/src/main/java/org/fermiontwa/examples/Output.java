package org.fermiontwa.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.io.ResultFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where results and plots go. */
final class Output {
    @Option(names = "--out", paramLabel = "DIR", description = "The folder for results and plots (default: results).")
    Path folder = Path.of("results");

    @Option(names = "--no-plot", description = "Write no pictures.")
    boolean noPlot;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Fails before any work if nothing could be saved. */
    void prepare() throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new IOException("Cannot make the folder " + folder + "; give another with --out (" + e + ")", e);
        }
        ResultFiles.requireWritable(folder.resolve("results.csv"));
    }

    /** Writes results.csv, and results.npz for fTWA. */
    void save(List<Result> results) throws IOException {
        ResultFiles.writeCsv(results, folder.resolve("results.csv"));
        for (Result result : results) {
            if (result.method() == Result.Method.FTWA) {
                ResultFiles.save(result, folder.resolve("results.npz"));
            }
        }
    }

    void saySaved(List<Result> results) {
        boolean stored = results.stream().anyMatch(result -> result.method() == Result.Method.FTWA);
        say("Wrote " + folder.resolve("results.csv") + (stored ? " and results.npz" : ""));
    }

    void plot(String name, Supplier<Figure> figure) throws IOException {
        if (!noPlot) {
            Path path = folder.resolve(name + ".png");
            figure.get().save(path);
            say("Wrote " + path);
        }
    }

    void say(String line) {
        Objects.requireNonNull(command).commandLine().getOut().println(line);
    }
}
