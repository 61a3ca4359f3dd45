package org.fermiontwa.dynamics.internal.open;

import org.fermiontwa.internal.RandomStream;

/**
 * The Wiener increments of a batch of trajectories. They are a function of the seed, the trajectory, the node of the
 * grid and the layer, and of nothing else. So calibration, reruns, threads and resumed runs all see one path. Not
 * thread-safe.
 */
final class Increments {
    /** Keeps these streams apart from those of the initial points and of the disorder. */
    private static final long DOMAIN = 0x6a756d70L;

    private final long seed;
    private final boolean antithetic;
    private final boolean smooth;
    private final long[] trajectories;
    private final RandomStream[] streams;
    private int used;

    /**
     * @param smooth whether to give each jump a constant random force of the size of its rate, in place of white noise.
     *     A trajectory then converges as the grid is refined, which lets {@link GridChoice} compare two grids
     */
    Increments(long seed, boolean antithetic, boolean smooth, int batchSize) {
        this.seed = RandomStream.mix(seed ^ DOMAIN);
        this.antithetic = antithetic;
        this.smooth = smooth;
        trajectories = new long[batchSize];
        streams = new RandomStream[batchSize];
    }

    /** The number of leading lanes that hold a trajectory. */
    int used() {
        return used;
    }

    void load(long first, int count) {
        used = 0;
        for (int lane = 0; lane < count; lane++) {
            assign(lane, first + lane);
        }
    }

    void assign(int lane, long trajectory) {
        trajectories[lane] = trajectory;
        used = Math.max(used, lane + 1);
    }

    long trajectory(int lane) {
        return trajectories[lane];
    }

    /** Starts the numbers of one layer at one node; {@code returning} tells its second half from its first. */
    void begin(long node, int layer, boolean returning) {
        long key = smooth
                ? seed + layer
                : RandomStream.mix(RandomStream.mix(seed + node) + 2L * layer + (returning ? 1 : 0));
        for (int lane = 0; lane < used; lane++) {
            streams[lane] = new RandomStream(key, trajectories[lane] - (isMirrored(lane) ? 1 : 0));
        }
    }

    private boolean isMirrored(int lane) {
        return antithetic && trajectories[lane] % 2 == 1;
    }

    /**
     * The factor that turns {@link #next} into what dy = −½ κγ y dt + √γ dW adds to y in a time w. A constant force is
     * γ/2, which for κ = 1 holds y at the size that the noise would give it.
     *
     * @param exposure γw
     */
    double spread(double exposure, double kappa) {
        return smooth ? saturated(exposure / 2, kappa) : Math.sqrt(saturated(exposure, kappa));
    }

    /** (1 − exp(−κx))/κ, which is x for κ = 0. */
    static double saturated(double x, double kappa) {
        return kappa == 0 ? x : -StrictMath.expm1(-kappa * x) / kappa;
    }

    /** A unit normal number; the two trajectories of an antithetic pair get opposite ones. */
    double next(int lane) {
        double value = streams[lane].nextGaussian();
        return isMirrored(lane) ? -value : value;
    }

    /** Overwrites an array with what as many calls of {@link #next} would give. */
    void fill(int lane, double[] numbers) {
        RandomStream stream = streams[lane];
        double sign = isMirrored(lane) ? -1 : 1;
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = sign * stream.nextGaussian();
        }
    }
}
