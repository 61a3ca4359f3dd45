package org.fermiontwa.examples;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Coupler;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.internal.kernel.Updates;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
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

    private static final int SITES = SIDE * SIDE;

    @Param({"false", "true"})
    public boolean single;

    private final double[] data = new double[2 * SPECIES.length()];
    private Kernels kernels;
    private Store store;
    private int first;
    private int second;
    private int third;
    private RowMap axis;
    private RowMap field;
    private Coupler stencil;
    private Updates shears;
    private int[] left;
    private int[] right;

    @State(Scope.Thread)
    @AuxCounters
    public static class Done {
        public long flops;
    }

    @Setup
    public void fill() {
        kernels = single ? Kernels.best().single() : Kernels.best();
        Arena arena = new Arena(kernels);
        int length = MAJORANAS * MAJORANAS * kernels.width();
        first = arena.reserve(length);
        second = arena.reserve(length);
        third = arena.reserve(length);
        store = arena.store();
        Random random = new Random(1);
        IntStream.range(first, third + length).forEach(at -> store.set(at, random.nextDouble()));
        int[] shifts = {-SIDE, -1, 1, SIDE};
        stencil = new Coupler(
                IntStream.range(0, SITES).toArray(),
                IntStream.rangeClosed(0, 2 * SITES).map(k -> 2 * k).toArray(),
                IntStream.range(0, 4 * SITES)
                        .map(k -> Math.floorMod(k / 4 + shifts[k % 4], SITES))
                        .toArray(),
                IntStream.range(0, 4 * SITES).map(k -> SITES + k / 2 * 2).toArray());
        shears = Updates.of(IntStream.range(0, SITES)
                .mapToObj(site -> new Updates.Update(
                        site,
                        true,
                        0,
                        Arrays.stream(shifts)
                                .map(shift -> Math.floorMod(site + shift, SITES))
                                .toArray(),
                        new double[] {1, 1, 1, 1}))
                .toList());
        left = IntStream.range(0, 2 * SITES).map(k -> k / 2).toArray();
        right = IntStream.range(0, 2 * SITES)
                .map(k -> (k / 2 + shifts[2 + k % 2]) % SITES)
                .toArray();
        // Hopping along one axis is real between sites an even distance apart, and imaginary between the others.
        RowMap.Builder lines = new RowMap.Builder(2 * SIDE * SIDE, 2 * SIDE * SIDE);
        for (int site = 0; site < SIDE * SIDE; site++) {
            for (int x = 0; x < SIDE; x++) {
                double value = 1.0 / (1 + x + site % SIDE);
                int odd = (x + site) % 2;
                lines.add(site, site - site % SIDE + x, value * (1 - odd), value * odd);
            }
        }
        axis = lines.build();
        RowMap.Builder pairs = new RowMap.Builder(2 * PAIRS, 2 * PAIRS);
        for (int k = 0; k < PAIRS * PAIRS; k++) {
            pairs.add(k / PAIRS, k % PAIRS, random.nextDouble(), random.nextDouble());
        }
        field = pairs.build();
    }

    /**
     * Twelve independent chains of fused multiply-adds, all in registers. An instruction takes as long in either
     * precision.
     */
    @Benchmark
    public void peak(Done done) {
        DoubleVector w = DoubleVector.fromArray(SPECIES, data, 0);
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
                .intoArray(data, SPECIES.length());
        done.flops += 2L * 12 * ROUNDS * kernels.lanes();
    }

    @Benchmark
    public void hoppingAlongAnAxis(Done done) {
        store.multiply(axis, first, second);
        done.flops += 2L * 2 * SIDE * SIDE * SIDE * kernels.width();
    }

    /** It counts the three real products that are done for each complex one. */
    @Benchmark
    public void denseComplexProduct(Done done) {
        store.multiply(field, first, second);
        done.flops += 2L * 3 * PAIRS * PAIRS * kernels.width();
    }

    /** By a factor of 0, so that the rows stay finite. */
    @Benchmark
    public void shear(Done done) {
        store.update(shears, new double[1], first);
        done.flops += (2L * Updates.SOURCES + 1) * 2 * SITES * kernels.width();
    }

    @Benchmark
    public void sparseField(Done done) {
        store.couple(stencil, third, first, second);
        done.flops += (2L * 4 * 4 + 2) * SITES * kernels.width();
    }

    @Benchmark
    public void bondSums(Done done) {
        store.overlap(first, left, right, 0, left.length, true, third);
        done.flops += 2L * 4 * left.length * kernels.width();
    }

    @Benchmark
    public void commutator(Done done) {
        store.multiplyColumns(first, second, third, MAJORANAS);
        done.flops += 2L * MAJORANAS * MAJORANAS * MAJORANAS * kernels.width();
    }
}
