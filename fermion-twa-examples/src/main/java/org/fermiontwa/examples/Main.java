package org.fermiontwa.examples;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.examples.accuracy.Accuracy;
import org.fermiontwa.examples.cli.Indices;
import org.fermiontwa.examples.cli.Parsers;
import org.fermiontwa.examples.cli.RunFailure;
import org.fermiontwa.examples.cli.Size;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.commands.ChainTransport;
import org.fermiontwa.examples.commands.Correlate;
import org.fermiontwa.examples.commands.DisorderedImbalance;
import org.fermiontwa.examples.commands.FermiQuench;
import org.fermiontwa.examples.commands.FeshbachQuench;
import org.fermiontwa.examples.commands.FeshbachRamp;
import org.fermiontwa.examples.commands.FileQuench;
import org.fermiontwa.examples.commands.HoneycombQuench;
import org.fermiontwa.examples.commands.HubbardExpansion;
import org.fermiontwa.examples.commands.Merge;
import org.fermiontwa.examples.commands.SykEcho;
import org.fermiontwa.examples.commands.SykQuench;
import org.fermiontwa.examples.commands.ThermalCloud;
import org.fermiontwa.examples.paper.Paper;
import org.fermiontwa.internal.kernel.WarmUp;
import org.fermiontwa.io.UnsavedResultException;
import org.fermiontwa.weyl.Decoupling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The jar's entry point. Bad options or input exit with status 2, and a failed run with 1. */
@Command(name = "fermion-twa-examples", description = "Fermionic truncated Wigner simulations.")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            HubbardExpansion.class,
            ThermalCloud.class,
            SykQuench.class,
            FeshbachQuench.class,
            FeshbachRamp.class,
            FermiQuench.class,
            FileQuench.class,
            Paper.class,
            Accuracy.class,
            DisorderedImbalance.class,
            ChainTransport.class,
            HoneycombQuench.class,
            SykEcho.class,
            Correlate.class,
            Merge.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        Thread warmUp = new Thread(WarmUp::run, "warm-up");
        warmUp.setDaemon(true);
        warmUp.start();
        System.exit(execute(
                new PrintWriter(System.out, true, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                args));
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commandLine = withCommands(args)
                .registerConverter(Size.class, Size::parse)
                .registerConverter(Times.class, Times::parse)
                .registerConverter(Indices.class, Indices::parse)
                .registerConverter(Decoupling.class, Parsers::decoupling)
                .registerConverter(Result.Range.class, Parsers::range)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpAutoWidth(true)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler(
                        (failure, given) -> report(err, failure.getMessage() + ". See --help.", 2))
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof ArithmeticException
                            || failure instanceof UnsavedResultException
                            || failure instanceof RunFailure) {
                        return report(err, failure.getMessage(), 1);
                    }
                    if (failure instanceof IllegalArgumentException || failure instanceof IOException) {
                        return report(err, failure.getMessage(), 2);
                    }
                    if (failure.getCause() instanceof OutOfMemoryError memory) {
                        throw memory;
                    }
                    throw failure;
                });
        try {
            return commandLine.execute(args);
        } catch (OutOfMemoryError e) {
            return report(err, "The heap is too small; raise java's -Xmx or make the problem smaller", 2);
        }
    }

    /** Building a command's options is slow, so where the arguments name one, the others are left out. */
    private static CommandLine withCommands(String... args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        CommandLine commandLine = new CommandLine(new Main());
        (named.isEmpty() ? COMMANDS : named).forEach(commandLine::addSubcommand);
        return commandLine;
    }

    private static int report(PrintWriter err, @Nullable String message, int status) {
        err.println("Error: " + message);
        return status;
    }
}
