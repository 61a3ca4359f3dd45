package org.fermiontwa.state.internal;

import java.util.Arrays;
import org.fermiontwa.internal.kernel.RowMap;
import org.jspecify.annotations.Nullable;

/** √P and √(1 − P) in the eigenbasis of P, where they are √n and √(1 − n). Immutable. */
final class DiagonalRoots implements OccupationRoots {
    private final int block;
    private final boolean particles;
    /** The occupation of each mode by what A stands for. */
    private final double[] occupations;

    private final int[] places;
    /** Null if the modes are the block's rows already. */
    private final @Nullable RowMap rotation;

    DiagonalRoots(IndependentModes given, BlockForm.Side side) {
        block = given.block();
        particles = given.layout().isDoubled(block) || side.isParticles(given.filling());
        boolean rows = given.areRows();
        IndependentModes modes = rows ? given.byRow() : given;
        occupations = Arrays.stream(modes.occupations())
                .map(n -> particles ? n : 1 - n)
                .toArray();
        places = modes.places();
        rotation = rows ? null : modes.rotation();
    }

    @Override
    public boolean ofParticles() {
        return particles;
    }

    @Override
    public double inA(int vector) {
        return Math.sqrt(occupations[vector]);
    }

    @Override
    public double inC(int vector) {
        return Math.sqrt(1 - occupations[vector]);
    }

    @Override
    public int[] places() {
        return places;
    }

    @Override
    public void toRows(Orbitals orbitals, double shareOfA) {
        if (rotation != null) {
            orbitals.transform(block, rotation);
        }
    }
}
