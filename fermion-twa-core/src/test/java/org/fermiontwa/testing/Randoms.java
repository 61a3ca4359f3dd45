package org.fermiontwa.testing;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fermiontwa.phasespace.Generator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;

/** Random inputs for property tests. */
public final class Randoms {
    private Randoms() {}

    /** jqwik favours small seeds, whose first draws from Random are alike. */
    public static Random from(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    public static Complex complex(Random random) {
        return new Complex(random.nextDouble() - 0.5, random.nextDouble() - 0.5);
    }

    public static Decoupling decoupling(Random random) {
        double direct = random.nextDouble();
        double exchange = random.nextDouble() - 0.5;
        return new Decoupling(direct, exchange, 1 - direct - exchange);
    }

    /** Four terms of degree 1 to {@code degree}. */
    public static Symbol symbol(Random random, PhaseSpace space, int degree) {
        List<Generator> generators = space.generators();
        Symbol sum = Symbol.ZERO;
        for (int term = 0; term < 4; term++) {
            Symbol product = Symbol.constant(1).times(complex(random));
            for (int k = random.nextInt(degree); k >= 0; k--) {
                product = product.times(
                        generators.get(random.nextInt(generators.size())).symbol());
            }
            sum = sum.plus(product);
        }
        return sum;
    }

    public static PhasePoint point(Random random, PhaseSpace space) {
        PhasePoint.Builder point = PhasePoint.builder(space);
        for (Generator g : space.generators()) {
            Complex value = complex(random);
            switch (g.kind()) {
                case RHO ->
                    point.rho(g.first(), g.second(), g.first() == g.second() ? new Complex(value.getReal()) : value);
                case TAU -> point.tau(g.first(), g.second(), value);
                case BETA -> point.beta(g.first(), value);
                default -> {}
            }
        }
        return point.build();
    }

    public static InitialState fock(Random random, int modes) {
        return InitialState.fock(
                modes,
                IntStream.range(0, modes).filter(mode -> random.nextInt(3) == 0).toArray());
    }
}
