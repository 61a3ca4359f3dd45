package org.fermiontwa.examples;

import java.util.concurrent.TimeUnit;
import org.fermiontwa.dynamics.Trajectory;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.scheduling.Ensemble;
import org.fermiontwa.internal.kernel.Kernels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The work before a run's first trajectory, which must grow no faster than the run's length; and single trajectories.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 2, time = 1)
public class SetUpBenchmark {
    private final Simulation expansion = Workload.EXPANSION.simulation();
    private long index;

    @State(Scope.Thread)
    public static class Length {
        @Param({"25", "100"})
        public int periods;
    }

    @Benchmark
    public String floquet(Length length) {
        return new Ensemble(EnsembleAccess.unwrap(CustomProblems.floquet(length.periods)), true, Kernels.best()).path();
    }

    /** Compare it with EXPANSION in {@link TrajectoryBenchmark}. */
    @Benchmark
    public Trajectory nextTrajectory() {
        return expansion.trajectory(index++);
    }
}
