package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a command, in this process or in a new one. */
record Jar(int status, String out, String err) {
    static String[] arguments(String command, Path folder) {
        return Stream.concat(Arrays.stream(command.split(" ")), Stream.of("--out", folder.toString()))
                .toArray(String[]::new);
    }

    static Jar run(String command, Path folder) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments(command, folder));
        return new Jar(status, out.toString(), err.toString());
    }

    /** The rows of results.csv: (mean, error) by method, observable, index and time. */
    static Map<List<String>, double[]> results(String command, Path folder) throws IOException {
        Jar jar = run(command + " --no-plot", folder);
        assertThat(jar.status).as(jar.err).isZero();
        return table(folder.resolve("results.csv"));
    }

    static Map<List<String>, double[]> table(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .filter(line -> !line.startsWith("#"))
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.toMap(
                        cells -> List.of(
                                cells[0],
                                cells[1],
                                cells[2],
                                Double.valueOf(cells[3]).toString()),
                        cells -> new double[] {Double.parseDouble(cells[4]), Double.parseDouble(cells[5])}));
    }

    static Process start(String command, Path folder, String... flags) throws IOException {
        return process(command, folder, flags).start();
    }

    static ProcessBuilder process(String command, Path folder, String... flags) {
        List<String> line = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-XX:"))
                .forEach(line::add);
        line.addAll(List.of(flags));
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
            line.add("--add-modules=jdk.incubator.vector");
        }
        line.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        line.addAll(List.of(arguments(command + " --no-plot", folder)));
        return new ProcessBuilder(line).redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }
}
