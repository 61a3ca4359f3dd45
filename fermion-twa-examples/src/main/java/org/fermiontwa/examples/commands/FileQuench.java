package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.Indices;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.io.OperatorFile;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.Decoupling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "quench", description = "A Fock state evolves under a Hamiltonian from a file.")
public final class FileQuench implements Callable<Integer> {
    @Mixin
    Experiment experiment = new Experiment();

    @Parameters(paramLabel = "FILE", description = "OpenFermion text or FCIDUMP.")
    Path path = Path.of("");

    @Option(
            names = "--occupied",
            paramLabel = "MODES",
            description = "The filled modes, such as 0,1 (default for FCIDUMP: its reference state).")
    @Nullable
    Indices occupied;

    @Option(names = "--modes", paramLabel = "N", description = "The number of modes (default: from the file).")
    @Nullable
    Integer modes;

    @Option(
            names = "--decoupling",
            paramLabel = "W",
            description = "direct (default), exchange, pairing, or three weights.")
    Decoupling decoupling = Decoupling.DIRECT;

    @Option(
            names = "--symmetry",
            paramLabel = "S",
            description = "Of FCIDUMP integrals: eightfold for real orbitals, fourfold for complex ones"
                    + " (default: from the file).")
    OperatorFile.@Nullable Symmetry symmetry;

    @Override
    public Integer call() throws IOException {
        OperatorFile file = symmetry == null ? OperatorFile.read(path) : OperatorFile.read(path, symmetry);
        Simulation hamiltonian = Simulation.of(file.operator()).decoupling(decoupling);
        InitialState state = state(file);
        Simulation simulation = hamiltonian
                .from(state)
                .observe(
                        "n",
                        Observable.occupations(IntStream.range(0, state.modes()).toArray()))
                .observe("energy", Observable.energy());
        List<Result> results = experiment.run(simulation, Times.parse("0:8:0.25"));
        experiment.output().plot("n", () -> Plots.profiles(String.valueOf(path.getFileName()), results, "n", "mode"));
        return 0;
    }

    private InitialState state(OperatorFile file) {
        if (occupied != null) {
            return InitialState.fock(
                    Objects.requireNonNullElse(
                            modes, Math.max(1, file.operator().modes())),
                    occupied.values());
        }
        return file.referenceState()
                .filter(state -> modes == null || modes == state.modes())
                .orElseThrow(() -> new IllegalArgumentException(
                        "The file does not say which modes are filled; list them with --occupied"));
    }
}
