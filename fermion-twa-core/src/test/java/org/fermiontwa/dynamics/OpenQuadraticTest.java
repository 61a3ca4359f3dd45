package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.MasterEquation;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Randoms;
import org.hipparchus.complex.Complex;

/**
 * Random quadratic Hamiltonians with random jumps, against the Lindblad equation on Fock-space matrices. Each of about
 * 2000 comparisons allows 5 standard errors, so a new seed fails falsely about once in 1000.
 */
class OpenQuadraticTest {
    private static final int MODES = 3;
    private static final Fock FOCK = new Fock(MODES);
    private static final double TIME = 1.5;
    private static final double TOLERANCE = 1e-3;

    /** A problem, built both by the library and as matrices. */
    private static final class Case {
        private final Random random;
        private final boolean paired;
        private final Both hamiltonian;
        private final List<Both> jumps = new ArrayList<>();
        private final InitialState state;
        private final Matrix density;

        Case(long seed, boolean paired) {
            random = Randoms.from(seed);
            this.paired = paired;
            hamiltonian = FOCK.quadratic(random, paired);
            if (random.nextBoolean()) {
                int[] filled = random.nextBoolean() ? new int[] {1} : new int[] {0, 2};
                state = InitialState.fock(MODES, filled);
                density = FOCK.state(filled);
            } else {
                Both other = FOCK.quadratic(random, paired);
                state = FreeFermions.of(other.operator()).thermalState(0.4, 0);
                density = other.matrix().times(-1 / 0.4).exp().normalised();
            }
        }

        Case dephased() {
            jumps.add(FOCK.number(random.nextInt(MODES)).times(Randoms.complex(random)));
            jumps.add(FOCK.quadratic(random, paired).times(0.5));
            return this;
        }

        Case lossy() {
            jumps.add(FOCK.annihilate(random.nextInt(MODES)).times(0.6));
            jumps.add(orbital());
            return this;
        }

        Case fed() {
            jumps.add(orbital().adjoint());
            return this;
        }

        private Both orbital() {
            return IntStream.range(0, MODES)
                    .mapToObj(mode -> FOCK.annihilate(mode).times(Randoms.complex(random)))
                    .reduce(Both::plus)
                    .orElseThrow();
        }

        /** Every Hermitian bilinear in the space. */
        List<Both> means() {
            List<Both> all = new ArrayList<>();
            for (int a = 0; a < MODES; a++) {
                all.add(FOCK.number(a));
                for (int b = 0; b < a; b++) {
                    for (Complex phase : List.of(Complex.ONE, Complex.I)) {
                        all.add(FOCK.create(a)
                                .times(FOCK.annihilate(b))
                                .times(phase)
                                .plusAdjoint());
                        if (paired) {
                            all.add(FOCK.create(a)
                                    .times(FOCK.create(b))
                                    .times(phase)
                                    .plusAdjoint());
                        }
                    }
                }
            }
            return all;
        }

        /** Those, and the symmetrised product of each with each occupation. */
        List<Both> meansAndCovariances() {
            List<Both> all = new ArrayList<>(means());
            means().forEach(first -> IntStream.range(0, MODES)
                    .forEach(mode ->
                            all.add(first.times(FOCK.number(mode)).plusAdjoint().times(0.5))));
            return all;
        }

        Simulation simulation(List<Both> observed) {
            return Simulation.of(hamiltonian.operator())
                    .from(state)
                    .jumps(jumps.stream().map(Both::operator).toList(), 1)
                    .observe(
                            "o",
                            Observable.of(observed.stream().map(Both::operator).toList()))
                    .at(TIME)
                    .seed(random.nextLong())
                    .tolerance(TOLERANCE);
        }

        void assertSampled(List<Both> observed, int trajectories) {
            assertExact(
                    observed,
                    simulation(observed).trajectories(trajectories).run().get("o"),
                    TOLERANCE);
        }

        void assertExact(List<Both> observed, Series found, double bias) {
            Matrix exact = new MasterEquation(
                            hamiltonian.matrix(),
                            jumps.stream().map(Both::matrix).toList())
                    .evolved(density, TIME);
            for (int k = 0; k < observed.size(); k++) {
                assertThat(found.mean(0, k))
                        .as("%s", observed.get(k).operator())
                        .isCloseTo(
                                exact.expect(observed.get(k).matrix()).getReal(),
                                within(5 * found.standardError(0, k) + 2 * bias));
            }
        }
    }

    @Property(tries = 3, seed = "1", shrinking = ShrinkingMode.OFF)
    void dephasingAndLossAreExactInMeansAndCovariances(@ForAll long seed) {
        Case problem = new Case(seed, false).dephased().lossy();
        problem.assertSampled(problem.meansAndCovariances(), 4000);
    }

    @Property(tries = 2, seed = "2", shrinking = ShrinkingMode.OFF)
    void gainIsExactInMeans(@ForAll long seed) {
        Case problem = new Case(seed, false).lossy().fed();
        problem.assertSampled(problem.means(), 500);
    }

    @Tag("paper")
    @Property(tries = 1, seed = "3", shrinking = ShrinkingMode.OFF)
    void withPairingTheMeansAreExact(@ForAll long seed) {
        Case problem = new Case(seed, true).dephased().lossy();
        problem.assertSampled(problem.means(), 1000);
    }

    @Property(tries = 4, seed = "4", shrinking = ShrinkingMode.OFF)
    void theRunsWithoutNoiseHaveExactMeans(@ForAll long seed, @ForAll boolean paired) {
        Case problem = new Case(seed, paired).dephased().lossy().fed();
        Simulation simulation = problem.simulation(problem.means()).tolerance(1e-8);
        problem.assertExact(problem.means(), simulation.meanField().get("o"), 1e-7);
        problem.assertExact(problem.means(), simulation.hartreeFock().get("o"), 1e-7);
    }

    /** A Gaussian state obeys Wick's theorem, so at t = 0 Hartree–Fock has the exact slopes under any bilinear. */
    @Property(tries = 4, seed = "5", shrinking = ShrinkingMode.OFF)
    void hartreeFockStartsRightUnderNonHermitianJumps(@ForAll long seed, @ForAll boolean paired) {
        Case problem = new Case(seed, paired);
        problem.jumps.add(FOCK.quadratic(problem.random, paired)
                .plus(FOCK.quadratic(problem.random, paired).times(Complex.I))
                .plus(FOCK.one().times(Randoms.complex(problem.random))));
        List<Both> means = problem.means();
        double time = 1e-5;
        Series found = problem.simulation(means)
                .at(0, time)
                .tolerance(1e-12)
                .hartreeFock()
                .get("o");
        Matrix slope = new MasterEquation(
                        problem.hamiltonian.matrix(),
                        List.of(problem.jumps.get(0).matrix()))
                .rate(problem.density);
        for (int k = 0; k < means.size(); k++) {
            assertThat((found.mean(1, k) - found.mean(0, k)) / time)
                    .isCloseTo(slope.expect(means.get(k).matrix()).getReal(), within(1e-3));
        }
    }

    @Tag("paper")
    @Property(tries = 3, seed = "6", shrinking = ShrinkingMode.OFF)
    void manyTrajectoriesShowNoBias(@ForAll long seed) {
        Case lossy = new Case(seed, false).dephased().lossy();
        lossy.assertSampled(lossy.meansAndCovariances(), 30_000);
        Case filling = new Case(seed, false).dephased().fed();
        filling.assertSampled(filling.meansAndCovariances(), 10_000);
        Case paired = new Case(seed, true).dephased();
        paired.assertSampled(paired.meansAndCovariances(), 10_000);
        Case both = new Case(seed, seed % 2 == 0).lossy().fed();
        both.assertSampled(both.means(), 4000);
    }
}
