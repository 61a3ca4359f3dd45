package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.internal.ComplexVectors;

/**
 * The terms under one drive on the right of the Lindblad equation, in the form
 *
 * <pre>i dρ/dt = K ρ − ρ K† + i Σ L ρ L†,    K = H − (i/2) Σ L†L,</pre>
 *
 * with the root of each rate taken into its L. Since ρ is Hermitian, this is X − X†, where X holds K ρ and half of the
 * last sum. So operators act on whole rows of ρ alone, and half of the work is saved. The result is wrong for any other
 * matrix, even a Hermitian one times a phase: the map is linear over the real numbers only. Not thread-safe.
 */
final class Liouvillian implements LinearMap {
    /** The rows in one job. */
    private static final int JOB_ROWS = 32;

    private final DensityBlocks blocks;
    private final FockMatrix effective;
    private final List<Channel> channels;
    private final Workers workers;
    private final double[] half;

    /**
     * One jump operator.
     *
     * @param outgoing for each block, the entries that lead out of it, ascending
     */
    private record Channel(FockMatrix matrix, Outgoing[] outgoing) {}

    /** Some entries of a jump: their numbers, their values, and the columns of ρ that they read and write. */
    private record Outgoing(int[] entries, int[] from, int[] to, double[] re, double[] im) {}

    /** {@code scratch} has the size of ρ, and may be shared with other parts. */
    Liouvillian(DensityBlocks blocks, FockMatrix effective, List<FockMatrix> jumps, Workers workers, double[] scratch) {
        this.blocks = blocks;
        this.effective = effective;
        this.workers = workers;
        half = scratch;
        channels = jumps.stream().map(this::channel).toList();
    }

    private Channel channel(FockMatrix jump) {
        List<IntStream.Builder> byBlock =
                Stream.generate(IntStream::builder).limit(blocks.count()).toList();
        for (int entry = 0; entry < jump.columns().length; entry++) {
            byBlock.get(blocks.blockOf(jump.columns()[entry])).add(entry);
        }
        return new Channel(
                jump,
                byBlock.stream()
                        .map(builder -> builder.build().toArray())
                        .map(entries -> new Outgoing(
                                entries,
                                Arrays.stream(entries)
                                        .map(k -> blocks.column(jump.columns()[k]))
                                        .toArray(),
                                Arrays.stream(entries)
                                        .map(k -> blocks.column(jump.rows()[k]))
                                        .toArray(),
                                Arrays.stream(entries)
                                        .mapToDouble(k -> jump.re()[k])
                                        .toArray(),
                                Arrays.stream(entries)
                                        .mapToDouble(k -> jump.im()[k])
                                        .toArray()))
                        .toArray(Outgoing[]::new));
    }

    @Override
    public void addTo(double factor, double[] density, double[] sum) {
        forEachRow(row -> {
            Arrays.fill(half, blocks.row(row), blocks.row(row) + 2 * blocks.partners(row).length, 0);
            addEffective(row, density);
            channels.forEach(channel -> addJump(channel, row, density));
        });
        forEachRow(row -> addLessAdjoint(factor, row, sum));
    }

    private void forEachRow(IntConsumer action) {
        workers.forRanges(
                blocks.entries(),
                blocks.dimension(),
                JOB_ROWS,
                (from, to) -> IntStream.range(from, to).forEach(action));
    }

    /** X_ij += Σ_k K_ik ρ_kj. */
    private void addEffective(int row, double[] density) {
        int to = blocks.row(row);
        int length = 2 * blocks.partners(row).length;
        for (int entry = effective.starts()[row]; entry < effective.starts()[row + 1]; entry++) {
            int from = blocks.row(effective.columns()[entry]);
            ComplexVectors.add(effective.re()[entry], effective.im()[entry], density, from, half, to, length);
        }
    }

    /**
     * X_ij += i L_ik ρ_kl L*_jl. Swapping the two entries of L gives the adjoint, so each pair of entries is taken in
     * one order only, and an entry with itself by half.
     */
    private void addJump(Channel channel, int row, double[] density) {
        FockMatrix jump = channel.matrix;
        int to = blocks.row(row);
        for (int entry = jump.starts()[row]; entry < jump.starts()[row + 1]; entry++) {
            int from = blocks.row(jump.columns()[entry]);
            Outgoing other = channel.outgoing[blocks.blockOf(jump.columns()[entry])];
            int own = Arrays.binarySearch(other.entries, entry);
            double leftRe = -jump.im()[entry];
            double leftIm = jump.re()[entry];
            for (int k = 0; k <= own; k++) {
                double share = k == own ? 0.5 : 1;
                double re = share * (leftRe * other.re[k] + leftIm * other.im[k]);
                double im = share * (leftIm * other.re[k] - leftRe * other.im[k]);
                int read = from + other.from[k];
                half[to + other.to[k]] += re * density[read] - im * density[read + 1];
                half[to + other.to[k] + 1] += re * density[read + 1] + im * density[read];
            }
        }
    }

    /** Adds one row of factor · (X − X†). */
    private void addLessAdjoint(double factor, int row, double[] sum) {
        int at = blocks.row(row);
        int column = blocks.column(row);
        for (int partner : blocks.partners(row)) {
            int mirrored = blocks.row(partner) + column;
            sum[at] += factor * (half[at] - half[mirrored]);
            sum[at + 1] += factor * (half[at + 1] + half[mirrored + 1]);
            at += 2;
        }
    }
}
