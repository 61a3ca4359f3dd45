package org.fermiontwa.io.internal.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.io.internal.operators.Integral.Indices;

/**
 * Looks for the restricted determinant of lowest energy, by swapping the fillings of two orbitals for as long as that
 * pays, from several starts. The general problem is NP-hard, so the result is the lowest found and no more.
 */
final class DeterminantSearch {
    private static final int MOST_RESTARTS = 64;
    /** A sweep tries orbitals² swaps, so large files get fewer restarts. */
    private static final long SWAPS_FOR_RESTARTS = 2_000_000;

    private static final int FULL = 2;

    private final int orbitals;
    /** The energy of each orbital alone, by its number of electrons. */
    private final double[][] alone;

    private final List<List<OrbitalCoupling>> couplings;
    /** The size of the integrals behind each orbital's energy, which sets what counts as equal. */
    private final double[] scale;

    /** The Coulomb integral (pp|qq) or the exchange integral (pq|qp) with another orbital. */
    private record OrbitalCoupling(int other, double value, boolean exchange) {
        double energy(int electrons, int others) {
            int parallelPairs = Math.min(electrons, others);
            return exchange ? -value * parallelPairs : value * electrons * others;
        }
    }

    DeterminantSearch(int orbitals, List<Integral> integrals, boolean realOrbitals) {
        this.orbitals = orbitals;
        alone = new double[orbitals][FULL + 1];
        scale = new double[orbitals];
        couplings = Stream.<List<OrbitalCoupling>>generate(ArrayList::new)
                .limit(orbitals)
                .toList();
        for (Integral integral : integrals) {
            integral.orders(realOrbitals).forEach(order -> add(order.indices(), order.re()));
        }
    }

    private void add(Indices n, double value) {
        int orbital = n.i() - 1;
        if (n.i() > 0 && n.i() == n.j() && !n.isTwoBody()) {
            alone[orbital][1] += value;
            alone[orbital][FULL] += FULL * value;
        } else if (n.isTwoBody() && n.i() == n.j() && n.k() == n.l()) {
            if (n.i() == n.k()) {
                alone[orbital][FULL] += value;
            } else {
                couplings.get(orbital).add(new OrbitalCoupling(n.k() - 1, value, false));
            }
        } else if (n.isTwoBody() && n.i() == n.l() && n.j() == n.k()) {
            couplings.get(orbital).add(new OrbitalCoupling(n.k() - 1, value, true));
        } else {
            return;
        }
        scale[orbital] += Math.abs(value);
    }

    /** A filling with as many single and double orbitals as {@code first}, which wins all ties. */
    int[] lowest(int[] first) {
        Determinant best = new Determinant(first).descend();
        // java.util.Random is the same on every JDK, and so is the state.
        Random random = new Random(0);
        List<Integer> shuffled = new ArrayList<>(Arrays.stream(first).boxed().toList());
        for (long left = Math.min(MOST_RESTARTS, SWAPS_FOR_RESTARTS / orbitals / orbitals); left > 0; left--) {
            Collections.shuffle(shuffled, random);
            Determinant found =
                    new Determinant(shuffled.stream().mapToInt(held -> held).toArray()).descend();
            best = found.isBelow(best) ? found : best;
        }
        return best.filling;
    }

    /** Whether one swap gives another determinant of the same energy. */
    boolean isDegenerate(int[] filling) {
        Determinant determinant = new Determinant(filling);
        return IntStream.range(0, orbitals).anyMatch(orbital -> determinant.bestPartner(orbital, 1) >= 0);
    }

    private final class Determinant {
        private final int[] filling = new int[orbitals];
        /** What each orbital would add to the energy with 0, 1 or 2 electrons, while the others stay. */
        private final double[][] levels = Stream.of(alone).map(double[]::clone).toArray(double[][]::new);

        private double energy;

        Determinant(int[] wanted) {
            IntStream.range(0, orbitals).forEach(orbital -> fill(orbital, wanted[orbital]));
        }

        Determinant descend() {
            for (boolean moved = true; moved; ) {
                moved = false;
                for (int orbital = 0; orbital < orbitals; orbital++) {
                    int partner = bestPartner(orbital, -1);
                    if (partner >= 0) {
                        int held = filling[orbital];
                        fill(orbital, filling[partner]);
                        fill(partner, held);
                        moved = true;
                    }
                }
            }
            return this;
        }

        /** The emptier orbital whose swap costs least, if that is at most {@code margin} times the rounding; or -1. */
        int bestPartner(int orbital, int margin) {
            int held = filling[orbital];
            if (held == 0) {
                return -1;
            }
            // The two levels each assume that the other orbital stays as it is.
            double[] miscounted = new double[orbitals];
            for (OrbitalCoupling coupling : couplings.get(orbital)) {
                int others = filling[coupling.other];
                miscounted[coupling.other] += coupling.energy(held, held)
                        + coupling.energy(others, others)
                        - 2 * coupling.energy(held, others);
            }
            int best = -1;
            double least = Double.POSITIVE_INFINITY;
            for (int other = 0; other < orbitals; other++) {
                if (filling[other] < held) {
                    double cost = change(orbital, filling[other]) + change(other, held) - miscounted[other];
                    double rounding = Integral.SAME * (scale[orbital] + scale[other]) + Double.MIN_NORMAL;
                    if (cost < least && cost <= margin * rounding) {
                        best = other;
                        least = cost;
                    }
                }
            }
            return best;
        }

        boolean isBelow(Determinant other) {
            double differing = IntStream.range(0, orbitals)
                    .filter(orbital -> filling[orbital] != other.filling[orbital])
                    .mapToDouble(orbital -> scale[orbital])
                    .sum();
            return energy < other.energy - Integral.SAME * differing;
        }

        private double change(int orbital, int electrons) {
            return levels[orbital][electrons] - levels[orbital][filling[orbital]];
        }

        private void fill(int orbital, int electrons) {
            energy += change(orbital, electrons);
            for (OrbitalCoupling coupling : couplings.get(orbital)) {
                for (int others = 1; others <= FULL; others++) {
                    levels[coupling.other][others] +=
                            coupling.energy(electrons, others) - coupling.energy(filling[orbital], others);
                }
            }
            filling[orbital] = electrons;
        }
    }
}
