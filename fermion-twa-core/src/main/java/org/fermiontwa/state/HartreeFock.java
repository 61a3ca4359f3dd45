package org.fermiontwa.state;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.StateAccess;
import org.fermiontwa.weyl.internal.WickMap;
import org.jspecify.annotations.Nullable;

/**
 * Self-consistent Gaussian states of interacting fermions: Hartree–Fock or, if the guess or the Hamiltonian has
 * pairing, Hartree–Fock–Bogoliubov.
 *
 * <p>A solution is the Gibbs state of its own mean field: G + ½ = 1/(exp((h − μN)/T) + 1), with h = ∂⟨H⟩/∂G. The search
 * lowers the free energy from a guess, until no density changes by more than 1e-10. It mixes densities first, and goes
 * on with a quasi-Newton descent if that fails. It keeps the symmetries that the guess shares with the Hamiltonian, and
 * its solution need not be the lowest: compare several guesses. By default it keeps the guess's particle numbers, for
 * each species that is not mixed with others; if the Hamiltonian changes the total, the chemical potential is 0
 * instead. Immutable and thread-safe.
 */
public final class HartreeFock {
    private static final int ITERATIONS = 2000;

    private final Polynomial hamiltonian;
    private final int[] species;
    private final GaussianState guess;
    private final Particles particles;
    private final int iterations;

    /** What fixes the particles: a chemical potential, or else some numbers, or else those of the guess. */
    private record Particles(@Nullable Double chemicalPotential, double[] numbers) {}

    private HartreeFock(
            Polynomial hamiltonian, int[] species, GaussianState guess, Particles particles, int iterations) {
        this.hamiltonian = hamiltonian;
        this.species = species;
        this.guess = guess;
        this.particles = particles;
        this.iterations = iterations;
    }

    /** For a constant Hamiltonian of fermions alone. Solutions take their bosons and their noise from the guess. */
    public static HartreeFock of(Operator hamiltonian, InitialState guess) {
        LadderSum sum = OperatorAccess.unwrap(hamiltonian).asHamiltonian();
        Polynomial terms = sum.polynomial().folded();
        GaussianState start = StateAccess.unwrap(guess);
        require(terms.isConstantInTime(), "The Hamiltonian depends on time; freeze it with at(time)");
        require(
                hamiltonian.bosons() == 0,
                "The Hamiltonian has bosons, and Hartree-Fock takes fermions alone; leave their terms out, or put"
                        + " numbers in their place");
        require(
                start.modes() >= Math.max(1, hamiltonian.modes()),
                "The Hamiltonian acts on %s fermion modes, and the guess has %s; give a guess on all of them",
                hamiltonian.modes(),
                start.modes());
        require(start.flavours() == 1, "The guess is an average over flavours; give one with every flavour's modes");
        sum.requireSpeciesFor(start.modes());
        int[] species = IntStream.range(0, start.modes())
                .map(mode -> sum.species().isEmpty() ? 0 : sum.species().get(mode))
                .toArray();
        boolean conserving = ParticleNumbers.areConservedBy(terms);
        return new HartreeFock(
                terms, species, start, new Particles(conserving ? null : 0.0, new double[0]), ITERATIONS);
    }

    /** Fixes the mean total number of particles, or that of each declared species, and no chemical potential. */
    public HartreeFock withParticles(double... numbers) {
        require(numbers.length > 0, "There are no particle numbers; give the total, or one for each species");
        return new HartreeFock(hamiltonian, species, guess, new Particles(null, numbers.clone()), iterations);
    }

    /** Fixes μ in H − μN, and no particle number. */
    public HartreeFock withChemicalPotential(double value) {
        Particles free = new Particles(Checks.finite(value, "The chemical potential"), new double[0]);
        return new HartreeFock(hamiltonian, species, guess, free, iterations);
    }

    /** The most iterations to try, of mixing and then again of the quasi-Newton descent; 2000 by default. */
    public HartreeFock withIterations(int most) {
        require(most >= 1, "There are %s iterations; give at least 1", most);
        return new HartreeFock(hamiltonian, species, guess, particles, most);
    }

    /**
     * The pure solution at zero temperature. One with an open shell or a zero mode is refused.
     *
     * @throws IllegalStateException if the search does not converge
     */
    public Solution groundState() {
        Solution solution = thermalState(0);
        double[] open = solution.state.gaussian().fractionalOccupations().toArray();
        require(
                open.length == 0,
                "The solution is not pure: it has %s at the Fermi energy, with occupations %s. Give other, whole"
                        + " particle numbers or a guess with less symmetry, or take this mixture with thermalState(0)",
                Brief.count(open.length, "level"),
                Brief.list(open.length, k -> Brief.number(open[k])));
        return solution;
    }

    /**
     * The solution at a temperature. At 0, the levels of an open shell are filled equally.
     *
     * @throws IllegalStateException if the search does not converge
     */
    public Solution thermalState(double temperature) {
        require(
                Checks.finite(temperature, "The temperature") >= 0,
                "The temperature is %s; give 0 or more",
                temperature);
        Double given = particles.chemicalPotential;
        // At fixed numbers an offset changes nothing, and would only add its rounding.
        double offset = given == null ? commonOffset() : given;
        Polynomial.Builder shifted = new Polynomial.Builder().add(hamiltonian, 1, 0);
        IntStream.range(0, guess.modes()).forEach(mode -> shifted.add(Drive.ONE, number(mode), -offset, 0));
        WickMap map = WickMap.keptBy(hamiltonian, guess.space(), () -> {});
        WickEnergy energy = new WickEnergy(shifted.build(), map);
        double[] start = energy.contractions(guess.pieces());
        ParticleNumbers numbers = given != null
                ? null
                : particles.numbers.length == 0
                        ? ParticleNumbers.of(energy.occupations(start), species, hamiltonian, map.layout())
                        : ParticleNumbers.given(particles.numbers, species, hamiltonian, map.layout());
        Filling filling = new Filling(energy, temperature, numbers);
        Filling.Filled found = new Mixing(energy, filling)
                .converge(
                        energy.densities(start),
                        iterations,
                        last -> new Descent(energy, filling).converge(last, iterations));
        double[] occupations = energy.occupations(found.contractions());
        double[] ofMode = filling.potentials(found);
        double[] potentials = new double[Arrays.stream(species).max().orElseThrow() + 1];
        for (int mode = 0; mode < species.length; mode++) {
            potentials[species[mode]] = offset + ofMode[mode];
        }
        if (numbers != null) {
            numbers.requireMetBy(occupations);
        }
        double total = numbers == null ? Arrays.stream(occupations).sum() : numbers.total();
        double lessOffset = energy.value(found.contractions());
        return new Solution(
                new InitialState(guess.withPieces(List.copyOf(found.pieces()))),
                lessOffset + offset * total,
                found.freeEnergy() + (numbers == null ? 0 : offset * total),
                potentials);
    }

    private static int[] number(int mode) {
        return new int[] {-Ladder.fermion(mode), Ladder.fermion(mode)};
    }

    /** The smallest in size of the modes' own energies, since walls may take up most modes. */
    private double commonOffset() {
        Terms terms = hamiltonian.staticTerms();
        return IntStream.range(0, guess.modes())
                .map(mode -> terms.find(number(mode)))
                .mapToDouble(term -> term < 0 ? 0 : terms.re(term))
                .boxed()
                .min(Comparator.comparingDouble(Math::abs))
                .orElseThrow();
    }

    /** A self-consistent state. Immutable and thread-safe. */
    public static final class Solution {
        private final InitialState state;
        private final double energy;
        private final double freeEnergy;
        private final double[] chemicalPotentials;

        private Solution(InitialState state, double energy, double freeEnergy, double[] chemicalPotentials) {
            this.state = state;
            this.energy = energy;
            this.freeEnergy = freeEnergy;
            this.chemicalPotentials = chemicalPotentials;
        }

        /** The state, to start a simulation or another search from. */
        public InitialState state() {
            return state;
        }

        /** ⟨H⟩ in that state, without −μN. */
        public double energy() {
            return energy;
        }

        /** What ranks the solutions of one problem: E − TS, less μN if the chemical potential was fixed. */
        public double freeEnergy() {
            return freeEnergy;
        }

        /**
         * That of one species, which is 0 if none are declared. Without pairing it lies in the middle of a gap at zero
         * temperature, also if a paired guess has lost its pairing. It is infinite for a species that is empty or full.
         */
        public double chemicalPotential(int species) {
            return chemicalPotentials[Checks.index(species, chemicalPotentials.length, "Species")];
        }

        /** The energy and the state. */
        @Override
        public String toString() {
            return "Hartree-Fock solution with energy " + energy + "; " + state;
        }
    }
}
