package org.fermiontwa.examples;

import java.util.concurrent.TimeUnit;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.scheduling.Ensemble;
import org.fermiontwa.internal.kernel.Kernels;
import org.openjdk.jmh.annotations.AuxCounters;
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
import org.openjdk.jmh.annotations.Warmup;

/** The time to sample, evolve and measure one trajectory, once the steps are calibrated. GENERAL is the baseline. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 3, time = 1)
public class TrajectoryBenchmark {
    @Param({"EXPANSION", "LONG_RANGE", "FERMI_10", "SYK", "FESHBACH"})
    public Workload workload;

    @Param({"AUTOMATIC", "GENERAL"})
    public Propagation propagation;

    @Param("1e-5")
    public double tolerance;

    @Param("false")
    public boolean single;

    private Ensemble ensemble;

    /** A call runs one batch, whose size depends on the path. */
    @State(Scope.Thread)
    @AuxCounters
    public static class Done {
        public long trajectories;
    }

    @Setup
    public void calibrate() {
        Simulation simulation = workload.simulation().propagation(propagation).tolerance(tolerance);
        ensemble = new Ensemble(
                EnsembleAccess.unwrap(single ? simulation.singlePrecision() : simulation), true, Kernels.best());
        ensemble.path();
    }

    @Benchmark
    public double[][] batch(Done done) {
        done.trajectories += ensemble.batch();
        return ensemble.groups(done.trajectories, ensemble.batch());
    }
}
