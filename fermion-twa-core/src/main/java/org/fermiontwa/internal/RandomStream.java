package org.fermiontwa.internal;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers that a seed and an index fix, the same on every JDK. */
public final class RandomStream implements RandomGenerator {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    private final XoShiRo256PlusPlus bits;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    public RandomStream(long seed, long index) {
        // The first two words determine (seed, index), so no two streams start alike.
        long first = mix(seed);
        long second = mix(first + GOLDEN_RATIO * index);
        bits = new XoShiRo256PlusPlus(first ^ mix(second), second, mix(second + 1), mix(second + 2));
        gaussian = ZigguratSampler.NormalizedGaussian.of(bits);
    }

    /** The SplitMix64 bijection. */
    public static long mix(long value) {
        long z = value + GOLDEN_RATIO;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** A fixed pseudo-random number in [-1, 1) for each key. */
    public static double hashed(long key) {
        return (mix(key) >> 11) * 0x1p-52;
    }

    @Override
    public long nextLong() {
        return bits.nextLong();
    }

    @Override
    public double nextDouble() {
        return bits.nextDouble();
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }
}
