package org.fermiontwa.state.internal;

import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.phasespace.internal.Layout;

/**
 * The number of columns in each block of some {@link Orbitals}. A <i>crossed</i> block is G = shift + AB† + BA†, which
 * is how a pure state is sampled. Any other is G = shift + AA† + BB†, where A and B share the columns of a Cholesky
 * factor.
 *
 * @param ranks the number of columns of A for each crossed block, and {@link #MIXED} for the others
 */
public record OrbitalShape(Layout layout, int[] ranks) {
    /** Stands for the rank of a block that is not crossed, as that of a mixed state is at full rank. */
    public static final int MIXED = -1;

    /** Trajectories abreast are slow once their orbitals outgrow the cache that the cores share, of this size. */
    private static final double SHARED_CACHE_BYTES = 6e6;

    /** Past the cache of one core, of about this size, a step takes {@link #SPILL_COST} times as long. */
    private static final double OWN_CACHE_BYTES = 7e5;

    private static final double SPILL_COST = 1.2;

    /** Bounds the memory for the whole points of a batch, which an observable may ask for. */
    private static final double MOST_POINT_NUMBERS = 1 << 21;

    /** The shape in which no block is crossed, which holds any point. */
    static OrbitalShape mixed(Layout layout) {
        return new OrbitalShape(
                layout, IntStream.range(0, layout.blocks()).map(block -> MIXED).toArray());
    }

    int mostRows() {
        return IntStream.range(0, layout.blocks()).map(layout::size).max().orElse(0);
    }

    public boolean isCrossed(int block) {
        return ranks[block] != MIXED;
    }

    /** The number of columns of A, and of B. */
    public int columns(int block) {
        return isCrossed(block) ? ranks[block] : (layout.size(block) + 1) / 2;
    }

    /**
     * What an integrator's choice between trajectories abreast and alone depends on.
     *
     * @param copies how many arrays of the orbitals' size it holds
     * @param overhead its work on a row that is the same for any number of columns, such as computing a phase, in units
     *     of the work on that row in one panel
     */
    public record Demand(int copies, double overhead) {
        /** The least overhead that a path has: a row's potential, and the sine and cosine of its phase. */
        private static final double PHASE_OVERHEAD = 0.7;

        public static final Demand LEAST = new Demand(1, PHASE_OVERHEAD);
    }

    /** Whether so many trajectories are faster abreast, as {@link Orbitals} defines it, than each alone. */
    public boolean suitsAbreast(Kernels kernels, long trajectories, Demand demand) {
        double lanes = kernels.lanes();
        double abreast = demand.overhead * layout.bosons();
        double alone = abreast;
        double numbers = 0;
        double entries = 0;
        for (int block = 0; block < layout.blocks(); block++) {
            double rows = layout.size(block);
            abreast += rows * (columns(block) + demand.overhead);
            alone += rows * (Math.ceil(columns(block) / lanes) + demand.overhead);
            numbers += 4 * rows * columns(block) * lanes;
            entries += 2 * rows * rows * lanes;
        }
        double bytes = numbers * kernels.bytes() * demand.copies;
        return bytes <= SHARED_CACHE_BYTES
                && entries <= MOST_POINT_NUMBERS
                && abreast * Math.ceil(trajectories / lanes) * (bytes > OWN_CACHE_BYTES ? SPILL_COST : 1)
                        < alone * trajectories;
    }
}
