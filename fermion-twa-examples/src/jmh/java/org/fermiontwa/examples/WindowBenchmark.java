package org.fermiontwa.examples;

import java.util.concurrent.TimeUnit;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Potential;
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
 * The correction of a finished run on chains that differ tenfold, in a random potential, so that no two windows are
 * equal. Linear growth shows as a ratio of about ten.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx512m")
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 2, time = 1)
public class WindowBenchmark {
    @Param({"40", "400"})
    public int sites;

    private WindowCorrection correction;
    private Result plain;

    @Setup
    public void runPlain() {
        Lattice chain = Lattice.chain(sites);
        Hubbard model = Hubbard.on(chain).withInteraction(3).withPotential(Potential.disorder(chain, 1, 1));
        Simulation neel = Simulation.of(model.hamiltonian())
                .from(model.states().neel())
                .observe("n", model.observables().density())
                .at(0.5)
                .tolerance(1e-2)
                .trajectories(2);
        plain = neel.run();
        correction = WindowCorrection.of(neel, model.windows(4)).trajectories(100);
    }

    @Benchmark
    public CorrectedResult correct() {
        return correction.correct(plain);
    }
}
