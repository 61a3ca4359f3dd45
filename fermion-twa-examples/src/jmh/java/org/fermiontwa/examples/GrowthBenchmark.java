package org.fermiontwa.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A whole job, from building the simulation to its files, at two sizes that differ tenfold. Linear growth shows as a
 * ratio of at most about ten, in time and, with {@code -prof gc}, in the memory allocated.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 2, time = 1)
public class GrowthBenchmark {
    private static final Hubbard CHAIN = Hubbard.on(Lattice.chain(4)).withInteraction(1);
    private static final Simulation NEEL =
            Simulation.of(CHAIN.hamiltonian()).from(CHAIN.states().neel());
    private static final int MODES = 48;

    @Param({"10000", "100000"})
    public int count;

    private Path folder;

    @Setup
    public void makeFolder() throws IOException {
        folder = Files.createTempDirectory("growth");
    }

    @TearDown
    public void removeFolder() throws IOException {
        Files.delete(folder.resolve("results.csv"));
        Files.delete(folder.resolve("results.npz"));
        Files.delete(folder);
    }

    @Benchmark
    public Result outputs() throws IOException {
        return job(NEEL.observe("n", Observable.occupations(0)).until(10, count));
    }

    @Benchmark
    public Result observables() throws IOException {
        Simulation simulation = NEEL.at(1);
        for (int k = 0; k < count; k++) {
            simulation = simulation.observe("n" + k, Observable.occupations(k % CHAIN.modes()));
        }
        return job(simulation);
    }

    /** Random quartic terms on a fixed number of modes, scaled so that the steps stay alike. */
    @Benchmark
    public Result terms() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Operator.Builder sum = Operator.builder();
        for (int k = 0; k < count / 2; k++) {
            sum.add(Operator.create(random.nextInt(MODES))
                    .times(Operator.create(random.nextInt(MODES)))
                    .times(Operator.annihilate(random.nextInt(MODES)))
                    .times(Operator.annihilate(random.nextInt(MODES)))
                    .times(random.nextGaussian() / Math.sqrt(count))
                    .plusAdjoint());
        }
        return job(Simulation.of(sum.build())
                .from(InitialState.fock(MODES, 0, 1, 2, 3))
                .observe("n", Observable.occupations(0))
                .at(0.1));
    }

    private Result job(Simulation simulation) throws IOException {
        Result result = simulation.trajectories(2).run(RunOptions.defaults().threads(1));
        ResultFiles.writeCsv(List.of(result), folder.resolve("results.csv"));
        ResultFiles.save(result, folder.resolve("results.npz"));
        return ResultFiles.load(folder.resolve("results.npz"));
    }
}
