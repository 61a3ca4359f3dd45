package org.fermiontwa.state;

import java.io.Serializable;
import java.util.random.RandomGenerator;

/**
 * The shape of the fermionic noise: a distribution with mean 0 and variance 1, which the sampler scales to each real
 * variable in the state's own basis. Bosons always get their exact, Gaussian noise.
 */
@FunctionalInterface
public interface Noise extends Serializable {
    /** The normal distribution, as in the paper. */
    Noise GAUSSIAN = RandomGenerator::nextGaussian;

    /** +1 or −1 with equal chance. */
    Noise TWO_POINT = random -> random.nextLong() < 0 ? -1 : 1;

    /**
     * One number, made from {@code random} alone, so that a seed fixes the run. Its {@code nextLong()}, {@code
     * nextDouble()} and {@code nextGaussian()} are the same on every JDK. Many threads call this at once.
     */
    double draw(RandomGenerator random);
}
