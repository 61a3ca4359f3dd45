package org.fermiontwa.examples;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The main kernels at the sizes of the workloads, and the peak to hold them to. The "flops" rows are in GFLOP/s. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 4, time = 1)
public class KernelBenchmark {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int SIDE = 12;
    private static final int PAIRS = 190;
    private static final int MAJORANAS = 40;
    private static final int ROUNDS = 10_000;

    private final Kernels kernels = Kernels.best();
    private final Arena arena = new Arena();
    private final int first = arena.reserve(MAJORANAS * MAJORANAS * kernels.width());
    private final int second = arena.reserve(MAJORANAS * MAJORANAS * kernels.width());
    private final int third = arena.reserve(MAJORANAS * MAJORANAS * kernels.width());
    private final double[] data = arena.allocate();
    private RowMap axis;
    private RowMap field;

    @State(Scope.Thread)
    @AuxCounters
    public static class Done {
        public long flops;
    }

    @Setup
    public void fill() {
        Random random = new Random(1);
        Arrays.setAll(data, k -> random.nextDouble());
        // Hopping along one axis is real between sites an even distance apart, and imaginary between the others.
        RowMap.Builder lines = new RowMap.Builder(2 * SIDE * SIDE, 2 * SIDE * SIDE);
        for (int site = 0; site < SIDE * SIDE; site++) {
            for (int x = 0; x < SIDE; x++) {
                double value = 1.0 / (1 + x + site % SIDE);
                int odd = (x + site) % 2;
                lines.add(site, site - site % SIDE + x, value * (1 - odd), value * odd);
            }
        }
        axis = lines.build(kernels);
        RowMap.Builder pairs = new RowMap.Builder(2 * PAIRS, 2 * PAIRS);
        for (int k = 0; k < PAIRS * PAIRS; k++) {
            pairs.add(k / PAIRS, k % PAIRS, random.nextDouble(), random.nextDouble());
        }
        field = pairs.build(kernels);
    }

    /** Twelve independent chains of fused multiply-adds, all in registers. */
    @Benchmark
    public void peak(Done done) {
        DoubleVector w = DoubleVector.fromArray(SPECIES, data, first);
        DoubleVector s0 = DoubleVector.broadcast(SPECIES, 0.0);
        DoubleVector s1 = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector s2 = DoubleVector.broadcast(SPECIES, 2.0);
        DoubleVector s3 = DoubleVector.broadcast(SPECIES, 3.0);
        DoubleVector s4 = DoubleVector.broadcast(SPECIES, 4.0);
        DoubleVector s5 = DoubleVector.broadcast(SPECIES, 5.0);
        DoubleVector s6 = DoubleVector.broadcast(SPECIES, 6.0);
        DoubleVector s7 = DoubleVector.broadcast(SPECIES, 7.0);
        DoubleVector s8 = DoubleVector.broadcast(SPECIES, 8.0);
        DoubleVector s9 = DoubleVector.broadcast(SPECIES, 9.0);
        DoubleVector s10 = DoubleVector.broadcast(SPECIES, 10.0);
        DoubleVector s11 = DoubleVector.broadcast(SPECIES, 11.0);
        for (int k = 0; k < ROUNDS; k++) {
            s0 = w.fma(w, s0);
            s1 = w.fma(w, s1);
            s2 = w.fma(w, s2);
            s3 = w.fma(w, s3);
            s4 = w.fma(w, s4);
            s5 = w.fma(w, s5);
            s6 = w.fma(w, s6);
            s7 = w.fma(w, s7);
            s8 = w.fma(w, s8);
            s9 = w.fma(w, s9);
            s10 = w.fma(w, s10);
            s11 = w.fma(w, s11);
        }
        s0.add(s1)
                .add(s2)
                .add(s3)
                .add(s4)
                .add(s5)
                .add(s6)
                .add(s7)
                .add(s8)
                .add(s9)
                .add(s10)
                .add(s11)
                .intoArray(data, third);
        done.flops += 2L * 12 * ROUNDS * SPECIES.length();
    }

    @Benchmark
    public void hoppingAlongAnAxis(Done done) {
        axis.apply(data, first, second);
        done.flops += 2L * 2 * SIDE * SIDE * SIDE * kernels.width();
    }

    /** It counts the three real products that are done for each complex one. */
    @Benchmark
    public void denseComplexProduct(Done done) {
        field.apply(data, first, second);
        done.flops += 2L * 3 * PAIRS * PAIRS * kernels.width();
    }

    @Benchmark
    public void commutator(Done done) {
        kernels.multiplyColumns(data, first, second, third, MAJORANAS);
        done.flops += 2L * MAJORANAS * MAJORANAS * MAJORANAS * kernels.width();
    }
}
