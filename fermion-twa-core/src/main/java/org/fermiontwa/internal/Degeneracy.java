package org.fermiontwa.internal;

import java.util.Arrays;
import java.util.List;

/**
 * How close levels of one Hamiltonian must be to count as equal. Each level has its own answer, so that a wall or an
 * offset does not blur the levels that it leaves alone.
 */
public final class Degeneracy {
    /** A level belongs to the bulk of the spectrum, and shares its scale, if its spread is within this factor. */
    private static final double BULK = 100;
    /** Some ten roundings, in building a coefficient and in the eigensolver, move a level by this share of itself. */
    private static final double OWN_ROUNDING = 2e-15;
    /** A level near zero is still a sum of typical entries, and has this share of them as its error. */
    private static final double SUM_ROUNDING = 1e-14;

    private final double share;
    private final double largest;
    private final double typical;

    /**
     * One level.
     *
     * @param rounding how far rounding, in the Hamiltonian's coefficients and in the eigensolver, may have moved it
     * @param resolution the distance within which another energy counts as the same; at least the rounding
     */
    public record Level(double energy, double rounding, double resolution) {
        public boolean isAt(double other) {
            return Math.abs(energy - other) <= resolution;
        }

        public boolean isDegenerateWith(Level other) {
            return isAt(other.energy) || other.isAt(energy);
        }
    }

    /** Levels of these blocks are degenerate within {@code share} of their scale. */
    public Degeneracy(List<HermitianEigen> blocks, double share) {
        this.share = share;
        largest = blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(block.values()))
                .map(Math::abs)
                .max()
                .orElse(0);
        double[] typicals = blocks.stream()
                .flatMapToDouble(block -> Arrays.stream(block.values()).map(value -> block.typical()))
                .sorted()
                .toArray();
        // If most entries are rounding noise, as in a flat band given by its energies, their median says nothing. So
        // the typical size is at least 1, or the largest level if that is less.
        typical = Math.max(Math.min(1, largest), typicals.length == 0 ? 0 : typicals[typicals.length / 2]);
    }

    public Level level(HermitianEigen block, int index) {
        double energy = block.values()[index];
        double rounding = 2 * block.errors()[index] + OWN_ROUNDING * Math.abs(energy) + SUM_ROUNDING * typical;
        return new Level(
                energy, rounding, Math.max(rounding, share * Math.min(largest, BULK * block.spreads()[index])));
    }
}
