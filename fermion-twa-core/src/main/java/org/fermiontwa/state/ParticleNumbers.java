package org.fermiontwa.state;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;

/**
 * The mean particle numbers that a self-consistent state must have: one for each group of modes.
 *
 * @param conserved whether the Hamiltonian conserves their total
 */
record ParticleNumbers(int[] groupOfMode, double[] targets, boolean conserved) {
    /** A number this near to a whole one, for each mode, is meant to be whole. */
    private static final double ROUNDING = 1e-11;

    /** A solution that misses its number by more than this, for each mode, is refused. */
    private static final double MISSED = 1e-8;

    /** Those of a state, for each set of species that neither the Hamiltonian nor the space mixes with others. */
    static ParticleNumbers of(double[] occupations, int[] species, Polynomial hamiltonian, Layout layout) {
        int[] groups = unmixed(species, hamiltonian, layout);
        return new ParticleNumbers(groups, sums(groups, occupations), areConservedBy(hamiltonian)).rounded();
    }

    /** The total, or one for each species. */
    static ParticleNumbers given(double[] particles, int[] species, Polynomial hamiltonian, Layout layout) {
        int[] groups = particles.length == 1 ? new int[species.length] : species;
        require(
                particles.length == count(groups),
                "There are %s particle numbers for %s species; give the total, or one for each",
                particles.length,
                count(species));
        require(
                particles.length == 1 || count(unmixed(species, hamiltonian, layout)) == particles.length,
                "The Hamiltonian or the guess mixes species; give the total number of particles");
        ParticleNumbers numbers = new ParticleNumbers(groups, particles, areConservedBy(hamiltonian)).rounded();
        double[] room = numbers.room();
        for (int group = 0; group < room.length; group++) {
            require(
                    numbers.targets[group] >= 0 && numbers.targets[group] <= room[group],
                    "%s particles do not fit; give 0 to %s",
                    Brief.number(particles[group]),
                    (int) room[group]);
        }
        return numbers;
    }

    static boolean areConservedBy(Polynomial hamiltonian) {
        return hamiltonian
                        .filter(word -> Arrays.stream(word).map(Integer::signum).sum() != 0)
                        .size()
                == 0;
    }

    private static int[] unmixed(int[] species, Polynomial hamiltonian, Layout layout) {
        DisjointSets sets = new DisjointSets(count(species));
        hamiltonian.forEach((word, re, im) -> {
            int[] changed = Ladder.changedSpecies(word, mode -> species[mode]);
            Arrays.stream(changed).forEach(label -> sets.join(changed[0], label));
        });
        for (int block = 0; block < layout.blocks(); block++) {
            // A pair joins a c to a c†, and moves no particle from one species to the other.
            Map<Integer, Integer> firstOfSign = new HashMap<>();
            for (int ladder : layout.ladders(block)) {
                int label = species[Ladder.mode(ladder)];
                sets.join(label, firstOfSign.computeIfAbsent(Integer.signum(ladder), sign -> label));
            }
        }
        List<int[]> groups = sets.sets();
        int[] groupOfSpecies = new int[count(species)];
        IntStream.range(0, groups.size())
                .forEach(group -> Arrays.stream(groups.get(group)).forEach(label -> groupOfSpecies[label] = group));
        return Arrays.stream(species).map(label -> groupOfSpecies[label]).toArray();
    }

    private static int count(int[] labels) {
        return Arrays.stream(labels).max().orElse(0) + 1;
    }

    private static double[] sums(int[] groups, double[] values) {
        double[] sums = new double[count(groups)];
        IntStream.range(0, groups.length).forEach(mode -> sums[groups[mode]] += values[mode]);
        return sums;
    }

    private double[] room() {
        return sums(
                groupOfMode, Arrays.stream(groupOfMode).mapToDouble(mode -> 1).toArray());
    }

    private ParticleNumbers rounded() {
        return new ParticleNumbers(
                groupOfMode,
                Arrays.stream(targets)
                        .map(n -> Math.abs(n - Math.rint(n)) <= ROUNDING * groupOfMode.length ? Math.rint(n) : n)
                        .toArray(),
                conserved);
    }

    double total() {
        return Arrays.stream(targets).sum();
    }

    /** The one μ of a paired state fixes only its total, and at T = 0 even that may jump past its target. */
    void requireMetBy(double[] occupations) {
        double[] found = sums(groupOfMode, occupations);
        require(
                IntStream.range(0, found.length)
                        .allMatch(group -> Math.abs(found[group] - targets[group]) <= MISSED * groupOfMode.length),
                "The solution has %s particles, not %s. %s",
                Brief.list(found.length, group -> Brief.number(found[group])),
                Brief.list(found.length, group -> Brief.number(targets[group])),
                Math.abs(Arrays.stream(found).sum() - total()) <= MISSED * groupOfMode.length
                        ? "One chemical potential steers a paired state: give the total, and polarise it with a field"
                        : "The number jumps with the chemical potential: raise the temperature, or drop the pairing");
    }
}
