package org.fermiontwa.examples.cli;

import java.awt.AWTError;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.io.CorrectionFiles;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.plot.Plot;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where results and plots go. The folder describes one run, and changes only once a new run has something. */
public final class Output {
    private static final String TABLE = "results.csv";
    private static final String STORED = "results.npz";
    private static final String UNFINISHED = "unfinished.csv";
    /** Lists the run's pictures and further tables, so that the next run can remove them and none of the user's own. */
    private static final String PICTURES = ".pictures";

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for results and plots (default: results).")
    Path folder = Path.of("results");

    @Option(names = "--no-plot", description = "Write no pictures.")
    boolean noPlot;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    private boolean unfinishedOwnsTable;

    /** Fails before any work if nothing could be saved. */
    public void prepare() throws IOException {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new IOException("Cannot make the folder " + folder + "; give another with --out (" + e + ")", e);
        }
        ResultFiles.requireWritable(folder.resolve(TABLE));
        ResultFiles.requireWritable(folder.resolve(STORED));
        if (!noPlot) {
            Thread loader = new Thread(Output::loadGraphics, "graphics");
            loader.setDaemon(true);
            loader.start();
        }
    }

    /** Starting Java 2D takes one core a third of a second, which after the run would leave the others idle. */
    private static void loadGraphics() {
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_3BYTE_BGR)
                    .createGraphics()
                    .drawString("0", 0, 0);
            ImageIO.scanForPlugins();
        } catch (LinkageError | InternalError | AWTError noGraphics) {
            LoggerFactory.getLogger(Output.class).debug("The first picture will report this", noGraphics);
        }
    }

    /** Keeps the methods that are done while others run, without touching an earlier run's results. */
    public void saveUnfinished(List<Result> results) throws RunFailure {
        unfinishedOwnsTable |= !Files.exists(folder.resolve(TABLE)) && !Files.exists(folder.resolve(STORED));
        write(() -> ResultFiles.writeCsv(results, folder.resolve(unfinishedOwnsTable ? TABLE : UNFINISHED)));
    }

    /** Replaces the folder's run by results.csv and, for fTWA, results.npz. */
    public void save(List<Result> results) throws RunFailure {
        save(
                results,
                results.stream()
                        .filter(result -> result.method() == Result.Method.FTWA)
                        .findFirst()
                        .orElse(null));
    }

    /** The same, with any result, or none, in results.npz. */
    public void save(List<Result> results, @Nullable Result stored) throws RunFailure {
        write(() -> {
            if (stored != null) {
                ResultFiles.save(stored, folder.resolve(STORED));
            }
            ResultFiles.writeCsv(results, folder.resolve(TABLE));
            if (stored == null) {
                Files.deleteIfExists(folder.resolve(STORED));
            }
            Files.deleteIfExists(folder.resolve(UNFINISHED));
            removePictures();
        });
    }

    /** Adds a correction to the saved run that it belongs to. */
    void save(List<Result> results, CorrectedResult corrected) throws RunFailure {
        write(() -> {
            CorrectionFiles.save(corrected, folder.resolve(STORED));
            CorrectionFiles.writeCsv(corrected, results, folder.resolve(TABLE));
        });
    }

    private void removePictures() throws IOException {
        Path list = folder.resolve(PICTURES);
        if (Files.exists(list)) {
            for (String name : Files.readAllLines(list)) {
                if (name.matches("[\\w-]+")) {
                    Files.deleteIfExists(folder.resolve(name + ".png"));
                } else if (name.matches("[\\w-]+\\.csv")) {
                    Files.deleteIfExists(folder.resolve(name));
                }
            }
            Files.delete(list);
        }
    }

    public void saySaved() {
        say("Wrote " + folder.resolve(TABLE) + (Files.exists(folder.resolve(STORED)) ? " and " + STORED : ""));
    }

    /** A table that stands by itself. */
    public void table(String name, Result result) throws RunFailure {
        write(() -> ResultFiles.writeCsv(List.of(result), folder.resolve(name + ".csv")));
    }

    /** Lines of text that stand by themselves. */
    public void text(String name, List<String> lines) throws RunFailure {
        write(() -> Files.write(folder.resolve(name), lines));
    }

    /** A picture of the saved run, which goes when that is replaced. */
    public void plot(String name, Supplier<Plot> figure) throws RunFailure {
        picture(name, figure);
        if (!noPlot) {
            list(name);
        }
    }

    /** Writes a table to the path that it is given. */
    @FunctionalInterface
    public interface TableWriter {
        void writeTo(Path path) throws IOException;
    }

    /** A further CSV file of the saved run, which goes when that is replaced. */
    public void data(String name, TableWriter writer) throws RunFailure {
        write(() -> writer.writeTo(folder.resolve(name)));
        list(name);
        say("Wrote " + folder.resolve(name));
    }

    private void list(String name) throws RunFailure {
        write(() -> Files.write(
                folder.resolve(PICTURES), List.of(name), StandardOpenOption.CREATE, StandardOpenOption.APPEND));
    }

    /** A picture that stands by itself. */
    public void picture(String name, Supplier<Plot> figure) throws RunFailure {
        if (!noPlot) {
            Path path = folder.resolve(name + ".png");
            try {
                figure.get().save(path);
            } catch (IOException e) {
                throw new RunFailure(e.getMessage() + ". The results are saved; --no-plot leaves the pictures out", e);
            }
            say("Wrote " + path);
        }
    }

    @FunctionalInterface
    private interface Writing {
        void run() throws IOException;
    }

    /** The folder was writable at the start, so a failure now is the run's and not the options'. */
    private static void write(Writing writing) throws RunFailure {
        try {
            writing.run();
        } catch (IOException e) {
            throw new RunFailure(e.getMessage(), e);
        }
    }

    public void say(String line) {
        Objects.requireNonNull(command).commandLine().getOut().println(line);
    }
}
