package org.fermiontwa.io.internal.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.io.FileFormatException;
import org.fermiontwa.io.internal.operators.Integral.Indices;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Terms;

/**
 * The terms of H = E + Σ h_ij c†_iσ c_jσ + ½ Σ (ij|kl) c†_iσ c†_kτ c_lτ c_jσ. Dense integrals give 1.5 N⁴ of them, so
 * they are sorted one leading orbital at a time, straight into arrays of the final size.
 */
final class MolecularTerms {
    /** A quartic term takes 36 bytes; the rest is for trimming the arrays, and room for the collector. */
    static final int BYTES_PER_TERM = 70;

    private static final int BYTES_PER_UNSORTED_TERM = 130;
    private static final int SPINS = 2;

    private final int orbitals;
    private final boolean realOrbitals;
    private final Terms.Builder upToOneBody = new Terms.Builder();
    /** For each orbital, from 1: the integrals with a term that it leads, and how many such terms they have. */
    private final List<List<Integral>> ledBy;

    private final long[] unsorted;

    private MolecularTerms(int orbitals, boolean realOrbitals) {
        this.orbitals = orbitals;
        this.realOrbitals = realOrbitals;
        ledBy = Stream.<List<Integral>>generate(ArrayList::new)
                .limit(orbitals + 1L)
                .toList();
        unsorted = new long[orbitals + 1];
    }

    static Terms of(TextFile file, int orbitals, List<Integral> integrals, boolean realOrbitals)
            throws FileFormatException {
        MolecularTerms terms = new MolecularTerms(orbitals, realOrbitals);
        for (Integral integral : integrals) {
            if (integral.re() != 0 || integral.im() != 0) {
                terms.add(integral);
            }
        }
        return terms.build(file, integrals.size());
    }

    /** The mode of an orbital that is counted from 1. */
    static int mode(int orbital, int spin) {
        return SPINS * (orbital - 1) + spin;
    }

    /** The quartic terms of dense integrals that one of the first {@code leaders} orbitals leads. */
    static long denseTerms(long orbitals, long leaders) {
        long oppositeSpins = leaders * leaders * orbitals * orbitals;
        long equalSpins = SPINS * (leaders * (leaders - 1) / 2) * (orbitals * (orbitals - 1) / 2);
        return oppositeSpins + equalSpins;
    }

    private void add(Integral integral) {
        for (Integral order : integral.orders(realOrbitals)) {
            Indices n = order.indices();
            if (n.i() == 0) {
                upToOneBody.add(new int[0], order.re(), 0);
            } else if (!n.isTwoBody()) {
                for (int spin = 0; spin < SPINS; spin++) {
                    upToOneBody.add(new int[] {-ladder(n.i(), spin), ladder(n.j(), spin)}, order.re(), order.im());
                }
            } else if (n.i() >= n.k()) {
                List<Integral> led = ledBy.get(n.i());
                if (led.isEmpty() || led.get(led.size() - 1).position() != integral.position()) {
                    led.add(integral);
                }
                unsorted[n.i()] += n.i() == n.k() ? 1 : SPINS * SPINS;
            }
        }
    }

    private Terms build(TextFile file, int integrals) throws FileFormatException {
        Terms first = upToOneBody.build();
        long quartic = IntStream.rangeClosed(1, orbitals)
                .mapToLong(i -> Math.min(unsorted[i], denseTerms(orbitals, i) - denseTerms(orbitals, i - 1L)))
                .sum();
        file.requireHeap((double) IntegralTable.BYTES_PER_ENTRY * integrals
                + (double) BYTES_PER_TERM * (quartic + first.size())
                + (double) BYTES_PER_UNSORTED_TERM
                        * Arrays.stream(unsorted).max().orElse(0));
        Terms.Builder all = new Terms.Builder(
                Math.toIntExact(first.size() + quartic),
                Math.toIntExact(first.letters().count() + 4 * quartic));
        all.add(first, 1, 0);
        // Normal order puts the highest creator first, and sorts it downwards.
        for (int leader = orbitals; leader >= 1; leader--) {
            all.add(termsLedBy(leader), 1, 0);
        }
        return all.build();
    }

    private Terms termsLedBy(int leader) {
        Terms.Builder sum = new Terms.Builder((int) unsorted[leader], 4 * (int) unsorted[leader]);
        for (Integral integral : ledBy.get(leader)) {
            for (Integral order : integral.orders(realOrbitals)) {
                if (order.indices().i() == leader) {
                    addSpins(order, sum);
                }
            }
        }
        return sum.build();
    }

    /** Of two terms that differ by swapping the electrons, one is added for both, which cancels the ½. */
    private static void addSpins(Integral order, Terms.Builder sum) {
        Indices n = order.indices();
        for (int spin = 0; spin < SPINS; spin++) {
            for (int other = 0; other < SPINS; other++) {
                if (mode(n.i(), spin) > mode(n.k(), other)) {
                    int[] word = {-ladder(n.i(), spin), -ladder(n.k(), other), ladder(n.l(), other), ladder(n.j(), spin)
                    };
                    Ladder.addNormalOrdered(word, order.re(), order.im(), sum);
                }
            }
        }
    }

    private static int ladder(int orbital, int spin) {
        return Ladder.fermion(mode(orbital, spin));
    }
}
