package org.fermiontwa.examples.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.examples.cli.Output;
import org.fermiontwa.examples.cli.RunFailure;
import org.fermiontwa.io.ResultFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Adds up the stored results of a job array.")
public final class Merge implements Callable<Integer> {
    @Mixin
    Output output = new Output();

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Results or checkpoints (.npz) of one simulation and seed.")
    List<Path> paths = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        Result merged = ResultFiles.load(paths.get(0));
        for (Path path : paths.subList(1, paths.size())) {
            try {
                merged = merged.merge(ResultFiles.load(path));
            } catch (IllegalArgumentException refused) {
                throw new IllegalArgumentException(path + ": " + refused.getMessage(), refused);
            }
        }
        if (merged.trajectories() == 0) {
            throw new RunFailure("The files hold no trajectory. Earlier results are kept", null);
        }
        output.prepare();
        output.save(List.of(merged), merged);
        output.say(merged + "\nTrajectories " + merged.ranges());
        output.saySaved();
        return 0;
    }
}
