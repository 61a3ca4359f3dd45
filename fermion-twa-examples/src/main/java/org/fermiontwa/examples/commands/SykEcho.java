package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.examples.cli.Experiment;
import org.fermiontwa.examples.cli.SykOptions;
import org.fermiontwa.examples.cli.Times;
import org.fermiontwa.examples.plot.Plots;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "syk-echo", description = "SYK runs forward, is kicked, and runs backward: how much returns?")
public final class SykEcho implements Callable<Integer> {
    private static final double KICK_DURATION = 0.1;

    @Mixin
    Experiment experiment = new Experiment();

    @Mixin
    SykOptions syk = new SykOptions();

    @Option(names = "--wait", paramLabel = "T", description = "The time before the reversal (default: 3).")
    double wait = 3;

    @Option(
            names = "--kick",
            paramLabel = "ANGLE",
            description = "The phase that every second mode gets (default: 0.5).")
    double kick = 0.5;

    @Override
    public Integer call() throws IOException {
        Protocol forward = Protocol.of(syk.hamiltonian(), wait);
        Operator even = IntStream.range(0, syk.modes())
                .filter(mode -> mode % 2 == 0)
                .mapToObj(Operator::number)
                .reduce(Operator.ZERO, Operator::plus);
        Protocol echo = forward.then(Protocol.of(even.times(kick / KICK_DURATION), KICK_DURATION))
                .then(forward.reversed());
        List<Result> results = experiment.run(syk.simulation(echo.hamiltonian()), Times.upTo(echo.duration(), 61));
        experiment
                .output()
                .plot(
                        "echo",
                        () -> Plots.history(
                                "SYK echo, reversed at t = " + wait + ", kick " + kick, results, "n_filled"));
        return 0;
    }
}
