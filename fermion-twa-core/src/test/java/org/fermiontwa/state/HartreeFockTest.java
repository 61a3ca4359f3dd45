package org.fermiontwa.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.internal.WickMap;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HartreeFockTest {
    private static final Fock FOCK = new Fock(4);
    private static final Operator DIMER = spinful(Problems.hubbard(2, 4));
    private static final InitialState NEEL = InitialState.fock(4, 0, 3);

    private static Operator spinful(Operator hamiltonian) {
        return hamiltonian.withSpecies(
                IntStream.range(0, hamiltonian.modes()).map(mode -> mode % 2).toArray());
    }

    private static double[] occupations(HartreeFock.Solution solution) {
        int modes = solution.state().modes();
        PhasePoint mean = solution.state().mean(PhaseSpace.full(modes));
        return IntStream.range(0, modes).mapToDouble(mean::occupation).toArray();
    }

    /** iγ_a γ_b for a < b, at 8a + b. */
    private static List<Both> majoranaPairs() {
        List<Both> gammas = IntStream.range(0, 8)
                .mapToObj(a -> FOCK.annihilate(a / 2)
                        .times(a % 2 == 0 ? Complex.ONE : Complex.I)
                        .plusAdjoint())
                .toList();
        return IntStream.range(0, 64)
                .mapToObj(k -> k / 8 < k % 8
                        ? gammas.get(k / 8).times(gammas.get(k % 8)).times(Complex.I)
                        : FOCK.zero())
                .toList();
    }

    /** The Gaussian density matrix with these means: the sum over all sets of disjoint pairs among some Majoranas. */
    private static Matrix gaussian(List<Both> pairs, double[] means, List<Integer> left) {
        if (left.isEmpty()) {
            return FOCK.one().matrix().times(1.0 / 16);
        }
        Matrix sum = gaussian(pairs, means, left.subList(1, left.size()));
        for (int partner : left.subList(1, left.size())) {
            List<Integer> rest = new ArrayList<>(left.subList(1, left.size()));
            rest.remove(Integer.valueOf(partner));
            int pair = 8 * left.get(0) + partner;
            sum = sum.plus(
                    pairs.get(pair).matrix().times(gaussian(pairs, means, rest)).times(means[pair]));
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void aThermalSolutionIsTheGibbsStateOfItsOwnMeanField(int seed) {
        Random random = Randoms.from(seed);
        boolean paired = seed % 2 == 1;
        Both hamiltonian = FOCK.quadratic(random, paired);
        for (int term = 0; term < 12; term++) {
            Both word = FOCK.create(random.nextInt(4))
                    .times(paired ? FOCK.word(random, 1) : FOCK.create(random.nextInt(4)))
                    .times(FOCK.annihilate(random.nextInt(4)))
                    .times(FOCK.annihilate(random.nextInt(4)));
            hamiltonian = hamiltonian.plus(
                    word.times(Randoms.complex(random)).times(3).plusAdjoint());
        }
        double temperature = 0.4;
        HartreeFock search = HartreeFock.of(hamiltonian.operator(), NEEL);
        HartreeFock.Solution solution =
                (seed < 2 ? search.withParticles(1.7) : search.withChemicalPotential(0.3)).thermalState(temperature);

        List<Both> pairs = majoranaPairs();
        List<Integer> all = IntStream.range(0, 8).boxed().toList();
        double[] means = ExactSolver.of(Simulation.of(hamiltonian.operator())
                        .from(solution.state())
                        .observe(
                                "m",
                                Observable.of(pairs.stream().map(Both::operator).toList()))
                        .at(0))
                .run()
                .get("m")
                .profile(0);
        Matrix state = gaussian(pairs, means, all);
        double energy = state.expect(hamiltonian.matrix()).getReal();
        Matrix field = FOCK.zero().matrix();
        for (int pair = 0; pair < 64; pair++) {
            if (pair / 8 < pair % 8) {
                // The energy is linear in each single mean.
                double[] moved = means.clone();
                moved[pair] += 1;
                double slope =
                        gaussian(pairs, moved, all).expect(hamiltonian.matrix()).getReal() - energy;
                field = field.plus(pairs.get(pair).matrix().times(slope));
            }
        }
        Matrix number = IntStream.range(0, 4)
                .mapToObj(FOCK::number)
                .reduce(FOCK.zero(), Both::plus)
                .matrix();
        double mu = solution.chemicalPotential(0);
        Matrix exponent = field.minus(number.times(mu)).times(-1 / temperature);
        double entropy = Math.log(exponent.exp().trace().getReal())
                - state.expect(exponent).getReal();
        double particles = state.expect(number).getReal();

        assertThat(exponent.exp().normalised().distance(state)).isLessThan(1e-8);
        assertThat(solution.energy()).isCloseTo(energy, within(1e-10));
        assertThat(solution.freeEnergy())
                .isCloseTo(energy - temperature * entropy - (seed < 2 ? 0 : mu * particles), within(1e-8));
        assertThat(seed < 2 ? particles - 1.7 : mu - 0.3).isCloseTo(0, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-14, 1e14})
    void theDimerBreaksItsSymmetryInAnyUnitOfEnergy(double unit) {
        // For U > 2, the energy is −2/U and the moment √(1 − 4/U²).
        HartreeFock.Solution solution = HartreeFock.of(DIMER.times(unit), NEEL).groundState();
        assertThat(solution.energy() / unit).isCloseTo(-0.5, within(1e-12));
        assertThat(solution.chemicalPotential(1) / unit).isCloseTo(2, within(1e-9));
        assertThat(occupations(solution)[0] - occupations(solution)[1]).isCloseTo(Math.sqrt(0.75), within(1e-9));
    }

    @Test
    void aWallOrAnOffsetChangesNothing() {
        Operator walled = spinful(Problems.hubbard(5, 4)
                .plus(Problems.sum(6, k -> Operator.number(4 + k).times(1e13))));
        assertThat(HartreeFock.of(walled, InitialState.fock(10, 0, 3))
                        .groundState()
                        .energy())
                .isCloseTo(-0.5, within(1e-10));
        double[] n = occupations(HartreeFock.of(
                        DIMER.plus(Problems.sum(4, Operator::number).times(1e12)), NEEL)
                .groundState());
        assertThat(n[0] - n[1]).isCloseTo(Math.sqrt(0.75), within(1e-9));
    }

    @Test
    void aFaintSeedGrowsAndASymmetricGuessStaysSo() {
        InitialState faint = InitialState.independent(0.5 + 1e-8, 0.5 - 1e-8, 0.5 - 1e-8, 0.5 + 1e-8);
        assertThat(HartreeFock.of(DIMER, faint).groundState().energy()).isCloseTo(-0.5, within(1e-12));
        InitialState even = InitialState.independent(0.5, 0.5, 0.5, 0.5);
        assertThat(HartreeFock.of(DIMER, even).groundState().energy()).isCloseTo(-2 + 4 / 2.0, within(1e-12));
    }

    @Test
    void anAttractiveSitePairsAtAnyFilling() {
        // √(1 − x) |0⟩ + √x |↑↓⟩ has the energy Ux, and the chemical potential U/2.
        Operator site = spinful(Problems.hubbard(1, -3));
        InitialState guess = FreeFermions.of(
                        Operator.create(0).times(Operator.create(1)).plusAdjoint())
                .groundState();
        HartreeFock search = HartreeFock.of(site, guess);
        assertThat(search.groundState().energy()).isCloseTo(-1.5, within(1e-10));
        HartreeFock.Solution dilute = search.withParticles(0.4).groundState();
        assertThat(dilute.energy()).isCloseTo(-0.6, within(1e-10));
        assertThat(dilute.chemicalPotential(0)).isCloseTo(-1.5, within(1e-8));
        assertThat(search.withParticles(0).groundState().energy()).isZero();
        assertThat(search.withParticles(2).groundState().energy()).isEqualTo(-3);
        assertThatThrownBy(() -> search.withParticles(0.6, 0.4).groundState())
                .hasMessageContainingAll("[0.5, 0.5]", "field");
    }

    @Test
    void numbersAreKeptForEachSpeciesUnlessTheTotalIsGiven() {
        HartreeFock polarised = HartreeFock.of(spinful(Problems.hubbard(2, 1)), InitialState.fock(4, 0, 2));
        assertThat(occupations(polarised.thermalState(0.3))).containsExactly(new double[] {1, 0, 1, 0}, within(1e-12));
        assertThat(polarised.withParticles(2).groundState().energy()).isCloseTo(-1.5, within(1e-10));
        assertThat(Arrays.stream(occupations(polarised.withParticles(1, 0.25).thermalState(1)))
                        .sum())
                .isCloseTo(1.25, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7, 1e-10})
    void aWeakPairFieldFixesTheChemicalPotentialInAGap(double field) {
        // The levels 0 and 3 pair as Δ and 2Δ. Holes Δ²/μ² in one balance particles 4Δ²/(3 − μ)² in the other at μ = 1.
        Operator pairs = Operator.create(0)
                .times(Operator.create(1))
                .plus(Operator.create(2).times(Operator.create(3)).times(2));
        Operator hamiltonian = Operator.number(2)
                .plus(Operator.number(3))
                .times(3)
                .plus(pairs.plusAdjoint().times(field));
        assertThat(HartreeFock.of(hamiltonian, NEEL)
                        .withParticles(2)
                        .groundState()
                        .chemicalPotential(0))
                .isCloseTo(1, within(1e-5));
    }

    @Test
    void anAttractionCanLeaveALevelEmptyBelowAFilledOne() {
        // One particle feels no interaction, so it takes the lowest orbital. Its mean field pulls the other one lower.
        Operator dimer = Operator.hop(0, 1)
                .times(-1)
                .plus(Operator.number(0).times(Operator.number(1)).times(-5));
        HartreeFock.Solution solution = HartreeFock.of(
                        dimer.plus(Operator.number(0).times(1.5)), InitialState.fock(2, 0))
                .withIterations(100)
                .groundState();
        assertThat(solution.energy()).isCloseTo(0.75 - 1.25, within(1e-12));
        assertThat(occupations(solution)).containsExactly(new double[] {0.2, 0.8}, within(1e-9));
    }

    /** No orbitals, and no pairs, can be turned to lower the energy: the state is at rest in its own mean field. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void theDescentAloneEndsAtRestAndAtTheRightNumber(int seed) {
        Random random = Randoms.from(seed);
        boolean paired = seed % 3 > 0;
        double temperature = seed < 3 ? 0 : 0.1;
        Operator attraction = Problems.sum(
                4, a -> Operator.number(a).times(Operator.number((a + 1) % 4)).times(-1 - a));
        Operator hamiltonian = FOCK.quadratic(random, seed % 3 == 2).operator().plus(attraction);
        GaussianState guess = FreeFermions.of(FOCK.quadratic(random, paired).operator())
                .thermalState(0.2, 0)
                .gaussian();
        Polynomial terms = OperatorAccess.unwrap(hamiltonian).polynomial();
        WickMap map = WickMap.keptBy(terms, guess.space(), () -> {});
        WickEnergy energy = new WickEnergy(terms, map);
        double particles = paired ? 1.7 : 2;
        Filling filling = new Filling(
                energy, temperature, ParticleNumbers.given(new double[] {particles}, new int[4], terms, map.layout()));
        Filling.Filled start = filling.of(energy.field(energy.densities(energy.contractions(guess.pieces()))));
        Filling.Filled found = new Descent(energy, filling).converge(start, 200);

        assertThat(found.freeEnergy()).isLessThan(start.freeEnergy());
        assertThat(Arrays.stream(energy.occupations(found.contractions())).sum())
                .isCloseTo(particles, within(1e-10));
        List<Both> pairs = majoranaPairs();
        Series moved = Simulation.of(
                        hamiltonian.minus(Problems.sum(4, Operator::number).times(found.potentials()[0])))
                .from(InitialState.of(4, found.pieces()))
                .observe("m", Observable.of(pairs.stream().map(Both::operator).toList()))
                .at(0, 0.5)
                .tolerance(1e-9)
                .hartreeFock()
                .get("m");
        assertThat(moved.profile(1)).containsExactly(moved.profile(0), within(1e-7));
    }

    @Test
    void whatCannotBeSolvedIsRefusedByName() {
        HartreeFock search = HartreeFock.of(DIMER, NEEL);
        assertThatThrownBy(() -> search.withIterations(1).groundState())
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("did not converge", "withIterations");
        HartreeFock open = HartreeFock.of(Problems.ring(4), InitialState.fock(4, 0, 1));
        assertThatThrownBy(open::groundState).hasMessageContainingAll("2 levels", "thermalState(0)");
        assertThat(open.thermalState(0).energy()).isCloseTo(-2, within(1e-12));
        assertThatThrownBy(() -> search.withParticles(3, 1).groundState()).hasMessageContaining("0 to 2");
        assertThatThrownBy(() -> search.withParticles(Double.NaN).groundState()).hasMessageContaining("0 to 4");
        assertThatThrownBy(() -> search.withParticles(1, 1, 1).groundState()).hasMessageContaining("2 species");
        assertThatThrownBy(() -> search.thermalState(-1)).hasMessageContaining("temperature");
        assertThatThrownBy(() -> HartreeFock.of(DIMER.plus(Operator.hop(0, 1)), NEEL)
                        .withParticles(1, 1)
                        .groundState())
                .hasMessageContaining("mixes species");
        assertThatThrownBy(() -> HartreeFock.of(DIMER, InitialState.fock(2))).hasMessageContaining("guess has 2");
        assertThatThrownBy(() -> HartreeFock.of(DIMER.times(Drive.of(t -> t)), NEEL))
                .hasMessageContaining("at(time)");
        assertThatThrownBy(() -> HartreeFock.of(DIMER.plus(Operator.bosonNumber(0)), NEEL.withEmptyBosons(1)))
                .hasMessageContaining("bosons");
    }
}
