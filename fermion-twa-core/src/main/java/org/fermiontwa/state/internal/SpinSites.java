package org.fermiontwa.state.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;

/**
 * Checks that a state is one of spins. Fermions stand for a spin only if its site has a definite number of them: a
 * mixture with empty and doubly filled sites dilutes every spin correlation.
 */
public final class SpinSites {
    /** A variance of a particle number below this is rounding. */
    private static final double DEFINITE = 1e-8;

    private SpinSites() {}

    /** Sites that particles can enter or leave, as when hopping is added to make a t–J model, may have any state. */
    public static void requireDefiniteNumbers(LadderSum hamiltonian, GaussianState state) {
        if (hamiltonian.spins() == 0) {
            return;
        }
        List<Integer> species = hamiltonian.species();
        Contractions contractions = new Contractions(state.modes(), state.pieces());
        Map<Integer, List<Integer>> fluctuating = IntStream.range(0, species.size())
                .filter(mode -> species.get(mode) < hamiltonian.spins())
                .boxed()
                .collect(Collectors.groupingBy(species::get, TreeMap::new, Collectors.toList()));
        fluctuating.values().removeIf(modes -> numberVariance(modes, contractions) < DEFINITE);
        if (!fluctuating.isEmpty()) {
            hamiltonian.polynomial().forEach((word, re, im) -> {
                for (int changed : Ladder.changedSpecies(word, species::get)) {
                    fluctuating.remove(changed);
                }
            });
        }
        require(
                fluctuating.isEmpty(),
                "The Hamiltonian is one of spins, and the state has no definite number of fermions on site %s. Give a"
                        + " state with one on each site, such as the model's neel or spins; or, if you mean fermions,"
                        + " declare the Hamiltonian's species again with withSpecies",
                fluctuating.keySet().stream().findFirst().orElse(0));
    }

    /** By Wick's theorem, var Σ n_a = Σ_ab (⟨c†_a c_b⟩⟨c_a c†_b⟩ − ⟨c†_a c†_b⟩⟨c_a c_b⟩). */
    private static double numberVariance(List<Integer> modes, Contractions mean) {
        int[] ladders = modes.stream().mapToInt(Ladder::fermion).toArray();
        double variance = 0;
        for (int a : ladders) {
            for (int b : ladders) {
                variance += mean.of(-a, b).multiply(mean.of(a, -b)).getReal()
                        - mean.of(-a, -b).multiply(mean.of(a, b)).getReal();
            }
        }
        return variance;
    }
}
