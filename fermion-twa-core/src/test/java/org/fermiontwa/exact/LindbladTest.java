package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.BosonMode;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.testing.Rows;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The exact solver with jumps, against an independent table, Fock-space matrices and closed forms. */
class LindbladTest {
    private static List<Operator> each(int count, IntFunction<Operator> operator) {
        return IntStream.range(0, count).mapToObj(operator).toList();
    }

    /** Observes the occupations, and then the products of those a distance apart. */
    private static Simulation observed(Operator hamiltonian, int modes, int distance, int... filled) {
        List<Operator> observed = new ArrayList<>(each(modes, Operator::number));
        observed.addAll(each(modes - distance, a -> number(a).times(number(a + distance))));
        return Simulation.of(hamiltonian)
                .from(InitialState.fock(modes, filled))
                .observe("o", Observable.of(observed))
                .at(1, 2, 4);
    }

    private static Simulation spinless(double v, int... filled) {
        return observed(
                Problems.sum(5, a -> number(a).times(number(a + 1)).times(v).minus(hop(a, a + 1))), 6, 1, filled);
    }

    private static Simulation hubbard(double u, int... filled) {
        Operator hopping = Problems.sum(3, a -> hop(a, a + 1).plus(hop(a + 4, a + 5)));
        return observed(
                Problems.sum(4, a -> number(a).times(number(a + 4)).times(u)).minus(hopping), 8, 4, filled);
    }

    @Test
    void nineSystemsMatchAnIndependentTable() throws IOException {
        Simulation free = spinless(0, 0, 2, 4);
        Simulation doublons = hubbard(3, 1, 2, 5, 6);
        List<Operator> reservoirs = List.of(create(0), annihilate(5));
        Map<String, Simulation> cases = Map.of(
                "dephased-free", free.jumps(each(6, Operator::number), 0.5),
                "noisy-bond-free", free.jump(hop(1, 2), 1).jump(number(1), 2),
                "lossy-free",
                        free.jump(annihilate(2), 1)
                                .jump(
                                        annihilate(3)
                                                .plus(annihilate(4).times(Complex.I))
                                                .times(0.5),
                                        1),
                "driven-free", free.jumps(each(6, Operator::number), 0.3).jumps(reservoirs, 1),
                "dephased-hubbard", doublons.jumps(each(4, a -> number(a).plus(number(a + 4))), 0.5),
                "lossy-hubbard", doublons.jumps(each(8, Operator::annihilate), 0.5),
                "driven-t-v", spinless(1, 0, 2, 4).jumps(reservoirs, 1),
                "one-way-hops",
                        spinless(0, 0, 1, 2).jumps(each(5, a -> create(a + 1).times(annihilate(a))), 0.5),
                "pair-loss",
                        hubbard(0, 0, 2, 5, 7)
                                .jumps(each(4, a -> annihilate(a + 4).times(annihilate(a))), 1));
        Map<String, Series> solved = new HashMap<>();
        for (String line :
                Problems.resource("/reference/lindblad.csv").lines().skip(1).toList()) {
            String[] row = line.split(",");
            Series series = solved.computeIfAbsent(
                    row[0], name -> ExactSolver.of(cases.get(name)).run().get("o"));
            assertThat(series.mean(Integer.parseInt(row[1]) / 2, Integer.parseInt(row[2])))
                    .as(line)
                    .isCloseTo(Double.parseDouble(row[3]), within(1e-5));
        }
        assertThat(solved).hasSameSizeAs(cases);
    }

    /**
     * Weak damping lets any part of ρ that is not Hermitian grow from rounding. The values are from SciPy's DOP853 on
     * the 9×9 density matrix, at a tolerance of 1e-12.
     */
    @Test
    void aLongRunWithWeakDampingStaysRight() {
        Operator chain = Problems.hubbard(3, 1);
        Map<Operator, Double> last =
                Map.of(chain, 0.671207660, chain.plus(number(0).times(Drive.of(Math::sin))), 0.182659249);
        last.forEach((hamiltonian, expected) -> assertThat(ExactSolver.of(Simulation.of(hamiltonian)
                                .from(InitialState.fock(6, 0, 3))
                                .jump(number(0), 0.001)
                                .observe("n", Observable.occupations(0))
                                .until(200, 40))
                        .run()
                        .get("n")
                        .mean(40, 0))
                .isCloseTo(expected, within(1e-5)));
    }

    /** The Taylor series of the Lindblad equation, on full matrices. */
    private static Matrix evolved(Matrix start, Matrix hamiltonian, List<Both> jumps, double time) {
        Matrix state = start;
        int steps = 8;
        for (int step = 0; step < steps; step++) {
            Matrix term = state;
            for (int order = 1; order < 25; order++) {
                Matrix change = hamiltonian.commutator(term).times(Complex.MINUS_I);
                for (Both jump : jumps) {
                    Matrix adjoint = jump.matrix().adjoint();
                    Matrix square = adjoint.times(jump.matrix());
                    change = change.plus(jump.matrix().times(term).times(adjoint))
                            .minus(square.times(term).plus(term.times(square)).times(0.5));
                }
                term = change.times(time / steps / order);
                state = state.plus(term);
            }
        }
        return state;
    }

    @Property(tries = 24, seed = "3")
    void anyJumpsFromAnyGaussianStateFollowTheirFockMatrices(@ForAll long seed, @ForAll boolean paired) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(4);
        Both hamiltonian = fock.hermitian(random, 2, 4).plus(fock.number(0).times(fock.number(3)));
        Both parent = random.nextBoolean() ? fock.quadratic(random, paired) : fock.hermitian(random, 2);
        for (int mode = 0; mode < 4; mode++) {
            parent = parent.plus(fock.number(mode).times(0.3 * mode - 0.4));
        }
        List<Both> jumps = new ArrayList<>(List.of(
                fock.annihilate(0).plus(fock.annihilate(1 + random.nextInt(3)).times(Randoms.complex(random))),
                fock.create(random.nextInt(4)),
                fock.word(random, 2).plus(fock.word(random, 2)).plus(fock.one().times(Randoms.complex(random)))));
        jumps.remove(random.nextInt(3));
        Both observable = fock.hermitian(random, 2, 2, 2, 2, 4, 4).plus(fock.number(1));
        Series series = ExactSolver.of(Simulation.of(hamiltonian.operator())
                        .from(FreeFermions.of(parent.operator()).thermalState(0.7, 0))
                        .jumps(jumps.stream().map(Both::operator).toList(), 1)
                        .observe("o", Observable.of(observable.operator(), parent.operator()))
                        .at(0.3)
                        .tolerance(1e-10))
                .run()
                .get("o");
        Matrix state = evolved(parent.matrix().times(-1 / 0.7).exp().normalised(), hamiltonian.matrix(), jumps, 0.3);
        assertThat(series.profile(0))
                .containsExactly(
                        new double[] {
                            state.expect(observable.matrix()).getReal(),
                            state.expect(parent.matrix()).getReal()
                        },
                        within(1e-9));
    }

    private static Simulation lossy(int sites) {
        return Rows.neel(sites, 3).jumps(each(2 * sites, Operator::annihilate), 0.5);
    }

    @Test
    @Tag("paper")
    void sixHubbardSitesLoseTheirParticlesAtTheRateOnAnyThreads() {
        ExactSolver solver = ExactSolver.of(lossy(6));
        Result result = solver.threads(2).run();
        assertThat(Arrays.stream(result.get("n").profile(1)).sum()).isCloseTo(6 * Math.exp(-0.5), within(1e-6));
        assertThat(Problems.numbers(solver.threads(1).run())).isEqualTo(Problems.numbers(result));
    }

    @Test
    void aShortPulseAndARampOfTheRateActByTheirAreas() {
        Simulation dot = Simulation.of(number(0)).from(InitialState.fock(1, 0)).observe("n", Observable.occupations(0));
        Drive pulse = Drive.of(time -> 10 * Math.exp(-Math.pow((time - 50.3) / 0.05, 2)));
        assertThat(ExactSolver.of(dot.jump(annihilate(0), pulse).at(100))
                        .run()
                        .get("n")
                        .mean(0, 0))
                .isCloseTo(Math.exp(-0.5 * Math.sqrt(Math.PI)), within(1e-5));
        Simulation both = dot.jump(annihilate(0), Drive.of(time -> time)).jump(annihilate(0), Drive.window(1, 1.01));
        assertThat(ExactSolver.of(both.at(0, 2)).run().get("n").mean(1, 0)).isCloseTo(Math.exp(-2.01), within(1e-6));
        assertThatThrownBy(() -> ExactSolver.of(
                                dot.jump(annihilate(0), Drive.of(Math::cos)).at(2))
                        .run())
                .hasMessageContaining("negative");
    }

    @Test
    void aDampedCavityMatchesItsClosedForm() {
        Operator b = Operator.annihilateBoson(0);
        Simulation cavity = Simulation.of(Operator.bosonNumber(0))
                .from(InitialState.fock(0).withCoherentBosons(new Complex(1.5)))
                .jump(b, 0.6)
                .observe("b", Observable.complex(List.of(b)))
                .observe("n", Observable.of(Operator.bosonNumber(0)))
                .at(2);
        // Loss alone needs no cutoff.
        assertThat(ExactSolver.of(cavity).run().get("b").profile(0))
                .containsExactly(
                        new double[] {1.5 * Math.exp(-0.6) * Math.cos(2), -1.5 * Math.exp(-0.6) * Math.sin(2)},
                        within(1e-6));

        Simulation heated = cavity.from(InitialState.fock(0).withBosons(BosonMode.thermal(0.3)))
                .jump(b.adjoint(), 0.2);
        assertThatThrownBy(ExactSolver.of(heated)::run).hasMessageContaining("bosonCutoff");
        Result result = ExactSolver.of(heated).bosonCutoff(25).run();
        assertThat(result.get("n").mean(0, 0)).isCloseTo(0.5 - 0.2 * Math.exp(-0.8), within(1e-6));
        assertThat(result.droppedWeight()).isLessThan(1e-6);
        assertThat(ExactSolver.of(heated).bosonCutoff(6).run().droppedWeight()).isGreaterThan(1e-4);
    }

    @Test
    void aDecayingMagnonNeedsOnlyItsOwnSectors() {
        Simulation magnon = Simulation.of(ConservedSumsTest.heisenberg(32, mode -> mode))
                .from(InitialState.fock(
                        64,
                        IntStream.range(0, 32)
                                .map(site -> site == 0 ? 1 : 2 * site)
                                .toArray()))
                .jumps(each(32, site -> create(2 * site).times(annihilate(2 * site + 1))), 0.4)
                .observe("down", Observable.occupations(1))
                .at(1);
        Result result = ExactSolver.of(magnon).run();
        assertThat(result.solver()).isEqualTo("dimension 33");
        assertThat(result.get("down").mean(0, 0)).isCloseTo(Math.exp(-0.4) * ConservedSumsTest.RETURN, within(1e-6));
    }

    @Test
    void whatAssumesAClosedSystemOrIsTooLargeIsRefused() {
        assertThatThrownBy(ExactSolver.of(lossy(2))::diagonalEnsemble).hasMessageContainingAll("diagonal", "jumps");
        assertThatThrownBy(ExactSolver.of(lossy(2))::groundEnergy).hasMessageContainingAll("ground energy", "jumps");
        assertThatThrownBy(() -> ExactSolver.of(
                                lossy(2).observe("chi", Observable.response(Observable.occupations(0), number(1), 0)))
                        .run())
                .hasMessageContainingAll("'chi'", "jumps");
        assertThatThrownBy(ExactSolver.of(lossy(12))::run).hasMessageContainingAll("density matrix", "GB");
        assertThatThrownBy(ExactSolver.of(lossy(2).jump(number(0), 1e15))::run).hasMessageContaining("steps");
    }
}
