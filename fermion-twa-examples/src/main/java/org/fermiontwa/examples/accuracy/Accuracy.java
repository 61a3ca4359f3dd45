package org.fermiontwa.examples.accuracy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.DecouplingRanking;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.examples.cli.Output;
import org.fermiontwa.examples.cli.Parsers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "accuracy", description = "Measures the error of each solver against exact dynamics.")
public final class Accuracy implements Callable<Integer> {
    private static final double TOLERANCE = 1e-3;
    private static final long TRAJECTORIES = 20_000;

    /** The solvers differ by more than a correction does, and so need fewer trajectories to be told apart. */
    private static final long SOLVER_TRAJECTORIES = 4000;

    @Mixin
    Output output = new Output();

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "TEXT",
            description = "Some of solvers, open, chains, planes, others, decouplings; or the cases whose names start"
                    + " so.")
    @Nullable
    List<String> only;

    @Option(
            names = "--trajectories",
            paramLabel = "N",
            description = "Of each run and window (default: 20000, and 4000 among the solvers).")
    @Nullable
    Long trajectories;

    private final List<String> lines = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        output.prepare();
        solvers();
        openSystems();
        table("chains", Case.chains());
        table("planes", Case.planes());
        table("others", Case.others());
        for (Choices choices : Choices.all()) {
            if (isChosen("decouplings", choices.name())) {
                say("\n" + choices.name() + "\n\n```\n"
                        + DecouplingRanking.againstExact(
                                configured(choices.simulation(), TRAJECTORIES), choices.candidates())
                        + "\n```");
            }
        }
        Parsers.require(
                !lines.isEmpty(),
                "--only is " + only + "; choose from solvers, open, chains, planes, others and decouplings");
        return 0;
    }

    private boolean isChosen(String group, String name) {
        return only == null || only.contains(group) || only.stream().anyMatch(name::startsWith);
    }

    private Simulation configured(Simulation simulation, long byDefault) {
        return simulation
                .antithetic()
                .tolerance(TOLERANCE)
                .trajectories(Objects.requireNonNullElse(trajectories, byDefault));
    }

    private void solvers() throws IOException {
        List<Quench> chosen = Quench.all().stream()
                .filter(quench -> isChosen("solvers", quench.name()))
                .toList();
        if (!chosen.isEmpty()) {
            say("\n" + SolverTable.HEADER);
        }
        for (Quench quench : chosen) {
            say(SolverTable.row(quench.name(), configured(quench.simulation(), SOLVER_TRAJECTORIES)));
        }
        if (isChosen("solvers", SpinCommutator.NAME)) {
            say("\n" + SpinCommutator.NAME + "\n\n"
                    + SpinCommutator.table(configured(SpinCommutator.simulation(), TRAJECTORIES)));
        }
    }

    private void openSystems() throws IOException {
        List<OpenCase> chosen = OpenCase.all().stream()
                .filter(one -> isChosen("open", one.name()))
                .toList();
        if (!chosen.isEmpty()) {
            say("\n" + OpenCase.HEADER);
        }
        for (OpenCase one : chosen) {
            say(OpenCase.row(one.name(), configured(one.simulation(), TRAJECTORIES)));
        }
    }

    private void table(String group, List<Case> cases) throws IOException {
        List<Case> chosen =
                cases.stream().filter(one -> isChosen(group, one.name())).toList();
        if (!chosen.isEmpty()) {
            say("\n" + Comparison.HEADER);
        }
        for (Case one : chosen) {
            Simulation simulation = configured(one.simulation(), TRAJECTORIES).at(Comparison.times());
            CorrectedResult corrected = WindowCorrection.of(simulation, one.windows())
                    .trajectories(Objects.requireNonNullElse(trajectories, TRAJECTORIES))
                    .run();
            say(String.join(
                    "\n",
                    new Comparison(
                                    one.name(),
                                    corrected,
                                    ExactSolver.of(simulation).run())
                            .rows()));
        }
    }

    /** The file is written anew each time, so that a stopped run keeps its rows. */
    private void say(String text) throws IOException {
        output.say(text);
        lines.add(text);
        output.text("accuracy.md", lines);
    }
}
