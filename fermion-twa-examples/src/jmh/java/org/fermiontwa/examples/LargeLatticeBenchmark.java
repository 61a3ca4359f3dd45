package org.fermiontwa.examples;

import java.util.concurrent.TimeUnit;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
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

/**
 * The periodic Hubbard model at U = 3 up to t = 2, at a low rank and on one thread. A further trajectory costs an
 * eighth of the difference between {@link #nineTrajectories} and {@link #firstTrajectory}, which both build the model.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx3g")
@Warmup(iterations = 2, time = 3)
@Measurement(iterations = 2, time = 2)
public class LargeLatticeBenchmark {
    @Param({"64", "256"})
    public int side;

    @Param("32")
    public int rank;

    /** Whether it starts at T = 1, sampled by series, and not from the Néel state. */
    @Param("false")
    public boolean thermal;

    /** As many numbers as the orbitals of a trajectory: A and B, complex, for two spins. */
    @State(Scope.Thread)
    public static class Memory {
        private int length;
        private Store store = Kernels.best().allocate(0);

        @Setup
        public void allocate(LargeLatticeBenchmark sizes) {
            length = 8 * sizes.side * sizes.side * sizes.rank;
            store = Kernels.best().allocate(length);
        }
    }

    /** Reads and writes them once, which is the least that a stage must do. */
    @Benchmark
    public void passOverMemory(Memory memory) {
        memory.store.addScaled(0, 0, 0.5, 0, memory.length);
    }

    @Benchmark
    public Simulation build() {
        Hubbard model = Hubbard.on(Lattice.square(side, side).periodic()).withInteraction(3);
        return Simulation.of(model.hamiltonian())
                .from(thermal ? model.states().thermal(1, 0) : model.states().neel())
                .observe("d", model.observables().doubleOccupancy())
                .at(1, 2)
                .tolerance(1e-3)
                .lowRank(rank);
    }

    @Benchmark
    public Result firstTrajectory() {
        return build().trajectories(1).run(RunOptions.defaults().threads(1));
    }

    @Benchmark
    public Result nineTrajectories() {
        return build().trajectories(9).run(RunOptions.defaults().threads(1));
    }
}
