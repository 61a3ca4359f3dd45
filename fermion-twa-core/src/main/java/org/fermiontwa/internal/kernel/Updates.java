package org.fermiontwa.internal.kernel;

import java.util.List;

/**
 * A list of changes to complex rows, in place and in order: ψ_target += f Σ w ψ_source, or i times that. The weights w
 * are real, and the factor f is one of a few that each application gives anew. Immutable.
 */
public record Updates(int[] rows, double[] doubleWeights, float[] floatWeights) {
    /** The sources of one update. */
    public static final int SOURCES = 4;

    /** An update holds its sources, as real rows, and then these. */
    static final int TARGET = SOURCES;

    static final int FACTOR = SOURCES + 1;
    static final int STRIDE = SOURCES + 2;

    /** Measured against the tiles of a 12×12 lattice. */
    private static final double COST = 20;

    /** {@code factor} is the position of f; there are {@link #SOURCES} weights, or fewer. */
    public record Update(int target, boolean imaginary, int factor, int[] sources, double[] weights) {}

    public static Updates of(List<Update> updates) {
        int[] rows = new int[STRIDE * updates.size()];
        double[] weights = new double[SOURCES * updates.size()];
        for (int k = 0; k < updates.size(); k++) {
            Update update = updates.get(k);
            for (int j = 0; j < SOURCES; j++) {
                rows[STRIDE * k + j] = 2 * update.sources[Math.min(j, update.sources.length - 1)];
            }
            System.arraycopy(update.weights, 0, weights, SOURCES * k, update.weights.length);
            // The real row that receives the sources' real parts.
            rows[STRIDE * k + TARGET] = 2 * update.target + (update.imaginary ? 1 : 0);
            rows[STRIDE * k + FACTOR] = update.factor;
        }
        return new Updates(rows, weights, Narrow.toFloats(weights));
    }

    /** In the units of {@link RowMap#cost}. */
    public double cost() {
        return COST * rows.length / STRIDE;
    }
}
