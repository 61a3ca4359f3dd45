package org.fermiontwa.state.internal;

import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.phasespace.internal.Layout;

/**
 * Samples one block with M columns, however many orbitals the state fills. Unlike {@link FullRankSampler}, this is in
 * general an approximation. With P the block's one-body matrix,
 *
 * <pre>
 * G = −½ + AB† + BA†,   A = √P S,   B = A/2 + C/√2,   C = √(1 − P) W
 * </pre>
 *
 * W is complex noise with ⟨|W|²⟩ = 1. S puts each basis vector into one column with a random phase, so ⟨SS†⟩ = 1. The
 * mean of G is then exact, and (AC† + CA†)/√2 has the covariances of {@link FullRankSampler}. What is new is the
 * scatter of AA† about P, which adds about P_ad P_cb/M to the mean of G_ab G_cd. There is none if every vector has a
 * column to itself. For holes, 1 − P takes the place of P, and G changes its sign.
 *
 * <p>A doubled block must equal minus its particle-hole image. So half of its columns are drawn, and G is half the
 * difference between their matrix and its image, whose columns are the other half.
 */
final class LowRankSampler implements BlockSampler {
    /** (re, im) of the fourth roots of unity, which have the first two moments of any random phase. */
    private static final int[][] PHASES = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

    private final Layout layout;
    private final int block;
    private final boolean doubled;
    private final int drawn;
    private final OccupationRoots roots;
    /** The basis vectors that have weight in A. */
    private final int[] occupied;

    private final ColumnAssignment assignment;

    /** B = shareOfA · A + shareOfC · C. */
    private final double shareOfA;

    private final double shareOfC;

    LowRankSampler(Layout layout, int block, int columns, OccupationRoots roots, ModeGraph graph) {
        this.layout = layout;
        this.block = block;
        this.roots = roots;
        doubled = layout.isDoubled(block);
        drawn = doubled ? (columns + 1) / 2 : columns;
        occupied = IntStream.range(0, layout.size(block))
                .filter(vector -> roots.inA(vector) > 0)
                .toArray();
        int[] places = roots.places();
        assignment = new ColumnAssignment(
                IntStream.of(occupied).map(vector -> places[vector]).toArray(), layout.size(block), drawn, graph);
        // Half the difference of two independent noises has half their variance, which a further √2 makes good.
        shareOfA = (roots.ofParticles() ? 0.5 : -0.5) / (doubled ? 2 : 1);
        shareOfC = doubled ? 0.5 : Math.sqrt(0.5);
    }

    @Override
    public int rank() {
        return doubled ? 2 * drawn : drawn;
    }

    /** Whether some basis vectors share a column, so that the covariances are not exact. */
    boolean sharesColumns() {
        return occupied.length > drawn;
    }

    @Override
    public void fill(RandomStream random, DoubleSupplier noise, int lane, Orbitals orbitals) {
        orbitals.setShift(block, lane, doubled ? 0 : -shareOfA);
        int[] inB = IntStream.range(0, drawn)
                .map(column -> orbitals.column(block, lane, true, column))
                .toArray();
        for (int vector = 0; vector < layout.size(block); vector++) {
            // The real and the imaginary part of W each have the variance ½.
            double spread = shareOfC * roots.inC(vector) * Math.sqrt(0.5);
            for (int column = 0; spread > 0 && column < drawn; column++) {
                orbitals.set(inB[column], vector, spread * noise.getAsDouble(), spread * noise.getAsDouble());
            }
        }
        int[] columns = assignment.draw(random);
        for (int k = 0; k < occupied.length; k++) {
            int[] phase = PHASES[ColumnAssignment.below(PHASES.length, random)];
            double re = roots.inA(occupied[k]) * phase[0];
            double im = roots.inA(occupied[k]) * phase[1];
            orbitals.set(orbitals.column(block, lane, false, columns[k]), occupied[k], re, im);
            orbitals.add(inB[columns[k]], occupied[k], shareOfA * re, shareOfA * im);
        }
    }

    @Override
    public void rotate(Orbitals orbitals) {
        roots.toRows(orbitals, shareOfA);
        if (doubled) {
            orbitals.mirror(block);
        }
    }
}
