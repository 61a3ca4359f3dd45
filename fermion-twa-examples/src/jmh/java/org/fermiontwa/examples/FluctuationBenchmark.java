package org.fermiontwa.examples;

import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.ensemble.internal.scheduling.Run;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.models.SunHubbard;
import org.fermiontwa.models.Syk;
import org.fermiontwa.state.InitialState;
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
 * Whole runs of Gaussian fluctuations to t = 1, on one thread. The Fermi sea on 8×8 sites has 8.6 times the numbers of
 * that on 6×6, so growth as modes⁴ shows as about that ratio, and modes⁵ would show as 15.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx2g")
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 2, time = 1)
public class FluctuationBenchmark {
    public enum Start {
        SEA_6X6(() -> sea(6, 9)),
        SEA_8X8(() -> sea(8, 13)),
        SYK_12(() -> Simulation.of(Syk.random(12, 1).hamiltonian())
                .decoupling(Syk.TAU)
                .from(InitialState.fock(12, 0, 1, 2))
                .observe("n", Observable.occupations(0, 1, 2)));

        private final Supplier<Simulation> simulation;

        Start(Supplier<Simulation> simulation) {
            this.simulation = simulation;
        }
    }

    @Param
    public Start start = Start.SEA_6X6;

    private static Simulation sea(int side, int filled) {
        SunHubbard model =
                SunHubbard.on(Lattice.square(side, side).periodic(), 2).withInteraction(1);
        LatticeModel flavour = model.oneFlavour();
        return model.flavourAveraged(flavour.states().fermiSea(filled))
                .observe("n_k", flavour.observables().momentumDistribution(0));
    }

    private Outcome run(Kernels kernels) {
        return Run.of(
                EnsembleAccess.unwrap(start.simulation.get().at(1)),
                StoredMethod.FLUCTUATIONS,
                EnsembleAccess.unwrap(RunOptions.defaults().threads(1)),
                kernels);
    }

    @Benchmark
    public Outcome vectorKernels() {
        return run(Kernels.best());
    }

    @Benchmark
    public Outcome plainKernels() {
        return run(Kernels.plain());
    }
}
