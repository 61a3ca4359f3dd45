package org.fermiontwa.ensemble.internal.scheduling;

import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Batch;
import org.fermiontwa.dynamics.internal.Effort;
import org.fermiontwa.dynamics.internal.Pilots;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Sampler;

/**
 * Chooses the pilots of a run. The error of the steps depends on the field that the orbitals feel, and hardly on how
 * many they are. So the pilots of a large system take few columns. Their field is a little noisier than that of the
 * run, which errs on the side of short steps, and step control checks those on the real trajectories in any case.
 */
final class PilotChoice {
    /** Pilots have their own seed, so that steps belong to the problem and not to a run. */
    static final long SEED = 0x5eedL;

    /** Small systems differ more from sample to sample, so the pilots together have about this many modes. */
    private static final int MODES = 320;

    private static final int FEWEST = 2;
    private static final int MOST = 16;

    /** From this many modes on, one pilot is an average over its own modes. */
    private static final int SELF_AVERAGING_MODES = 1000;

    /** A trajectory with this many entries of A takes so long that a dozen of them are felt. */
    private static final double LARGE_ENTRIES = 1.5e5;

    /** A thorough calibration then costs about half a trajectory. */
    private static final int COLUMNS_PER_PILOT_COLUMN = 24;

    private PilotChoice() {}

    static Pilots of(ClassicalProblem classical, Sampler sampler, boolean stochastic, Kernels kernels) {
        OrbitalShape shape = sampler.shape();
        int modes = shape.layout().modes();
        int count = stochastic && modes < SELF_AVERAGING_MODES
                ? Math.max(FEWEST, Math.min(MOST, MODES / Math.max(1, modes)))
                : 1;
        Batch batch = new Batch(0, count);
        double entries = entries(shape);
        if (!stochastic || entries < LARGE_ENTRIES || classical.symbol().isEmpty()) {
            return new Pilots(stochastic ? sampler.random(SEED, false) : sampler.mean(), batch, Effort.THOROUGH);
        }
        // A vector holds several columns at the cost of one.
        int vectors = (int) Math.ceil(entries / modes / COLUMNS_PER_PILOT_COLUMN / kernels.lanes());
        Sampler few = entries / modes > vectors * kernels.lanes()
                ? RankChoice.atRank(classical, vectors * kernels.lanes())
                : sampler;
        boolean cheap = entries(few.shape()) * COLUMNS_PER_PILOT_COLUMN < 2 * entries;
        return new Pilots(few.random(SEED, false), batch, cheap ? Effort.THOROUGH : Effort.BRIEF);
    }

    private static double entries(OrbitalShape shape) {
        return IntStream.range(0, shape.layout().blocks())
                .mapToDouble(block -> (double) shape.layout().size(block) * shape.columns(block))
                .sum();
    }
}
