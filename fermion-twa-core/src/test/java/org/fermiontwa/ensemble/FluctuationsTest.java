package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.annihilateBoson;
import static org.fermiontwa.operator.Operator.bosonNumber;
import static org.fermiontwa.operator.Operator.createBoson;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.util.Collections;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.exact.ExactSolver;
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
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What Gaussian fluctuations get exactly, what they conserve, and how their error grows with the coupling. */
class FluctuationsTest {
    private static final Fock FOCK = new Fock(4);

    @Property(tries = 5, seed = "1")
    void quadraticHamiltoniansAreExactInQuarticObservablesToo(@ForAll long seed) {
        Random random = Randoms.from(seed);
        Both before = FOCK.quadratic(random, random.nextBoolean());
        Both after = FOCK.quadratic(random, random.nextBoolean());
        Both observable = FOCK.hermitian(random, 2, 4, 4, 4);
        boolean pure = random.nextBoolean();
        InitialState state = pure
                ? InitialState.fock(4, 0, 2)
                : FreeFermions.of(before.operator()).thermalState(1, 0);
        Matrix density =
                pure ? FOCK.state(0, 2) : before.matrix().times(-1).exp().normalised();

        Series got = Simulation.of(after.operator())
                .decoupling(Randoms.decoupling(random))
                .from(state)
                .observe("o", Observable.of(observable.operator()))
                .at(0, 0.7)
                .tolerance(1e-8)
                .fluctuations()
                .get("o");

        assertThat(got.curve(0))
                .containsExactly(
                        new double[] {
                            density.expect(observable.matrix()).getReal(),
                            density.evolved(after.matrix(), 0.7)
                                    .expect(observable.matrix())
                                    .getReal()
                        },
                        within(1e-8));
    }

    @Property(tries = 3, seed = "2")
    void theEnergyOfAnyInteractionIsKept(@ForAll long seed) {
        Random random = Randoms.from(seed);
        Both hamiltonian = FOCK.quadratic(random, random.nextBoolean()).plus(FOCK.hermitian(random, 4, 4, 4, 4, 4, 4));
        Series energy = Simulation.of(hamiltonian.operator())
                .decoupling(Randoms.decoupling(random))
                .from(InitialState.fock(4, 1, 2))
                .observe("E", Observable.energy())
                .at(1)
                .tolerance(1e-7)
                .fluctuations()
                .get("E");
        assertThat(energy.mean(0, 0))
                .isCloseTo(FOCK.state(1, 2).expect(hamiltonian.matrix()).getReal(), within(1e-6));
    }

    @Test
    void particleNumbersAreKeptToRoundingAtAnyTolerance() {
        Series numbers = Simulation.of(Problems.hubbard(3, 3))
                .from(InitialState.fock(6, 0, 1, 2))
                .observe(
                        "N",
                        Observable.of(Problems.sum(3, i -> number(2 * i)), Problems.sum(3, i -> number(2 * i + 1))))
                .at(3)
                .tolerance(1e-2)
                .fluctuations()
                .get("N");
        assertThat(numbers.profile(0)).containsExactly(new double[] {2, 1}, within(1e-12));
    }

    /** The power of the coupling with which the error in each observable falls, by its name. */
    private static ToDoubleFunction<String> order(DoubleFunction<Simulation> problem) {
        ToDoubleFunction<String> strong = error(problem.apply(0.05));
        ToDoubleFunction<String> weak = error(problem.apply(0.025));
        return name -> Math.log(strong.applyAsDouble(name) / weak.applyAsDouble(name)) / Math.log(2);
    }

    private static ToDoubleFunction<String> error(Simulation problem) {
        Simulation simulation = problem.at(1.5).tolerance(1e-10);
        Result gaussian = simulation.fluctuations();
        Result exact = ExactSolver.of(simulation).run();
        return name -> gaussian.get(name).largestDifference(exact.get(name));
    }

    @Test
    void onAHubbardChainOccupationsAreRightToSecondOrderAndDoubleOccupanciesToFirst() {
        DoubleFunction<Simulation> chain = u -> Simulation.of(Problems.hubbard(4, u))
                .from(InitialState.fock(8, 0, 1, 3))
                .observe("n", Problems.occupations(8))
                .observe(
                        "D", Observable.of(number(0).times(number(1)), number(2).times(number(3))));
        ToDoubleFunction<String> order = order(chain);
        assertThat(order.applyAsDouble("n")).isGreaterThan(2.9);
        assertThat(order.applyAsDouble("D")).isGreaterThan(1.9);
    }

    /** One channel cannot hold both the direct and the exchange term of the second order. */
    @Test
    void withinOneSpeciesOccupationsAreRightToFirstOrderOnly() {
        DoubleFunction<Simulation> chain = v -> Simulation.of(Problems.sum(
                        3,
                        i -> hop(i, i + 1).plus(number(i).times(number(i + 1)).times(v))))
                .from(InitialState.fock(4, 0, 1))
                .observe("n", Problems.occupations(4));
        assertThat(order(chain).applyAsDouble("n")).isBetween(1.9, 2.1);
    }

    /** Mean-field misses the spontaneous processes altogether, which are of the second order. */
    @Test
    void spontaneousEmissionAndDownConversionAreRightToSecondOrder() {
        Operator emission = Operator.create(1).times(Operator.annihilate(0)).times(createBoson(0));
        DoubleFunction<Simulation> atom =
                g -> Simulation.of(emission.plusAdjoint().times(g).plus(bosonNumber(0)))
                        .from(InitialState.fock(2, 0).withEmptyBosons(1))
                        .observe("n", Observable.of(number(0), bosonNumber(0)));
        assertThat(order(atom).applyAsDouble("n")).isGreaterThan(3.9);

        Operator splitting = createBoson(1).times(createBoson(1)).times(annihilateBoson(0));
        DoubleFunction<Simulation> crystal = g -> Simulation.of(splitting
                        .times(new Complex(0.6, 0.8))
                        .plusAdjoint()
                        .times(g)
                        .plus(bosonNumber(0)))
                .from(InitialState.fock(1).withCoherentBosons(new Complex(0.3, 0.4), Complex.ZERO))
                .observe("n", Observable.of(bosonNumber(0), bosonNumber(1)));
        assertThat(order(crystal).applyAsDouble("n")).isGreaterThan(3.9);
    }

    @Test
    void aSqueezedThermalModeHasItsQuarticMoment() {
        double r = 0.4;
        double thermal = 0.3;
        double number = (thermal + 0.5) * Math.cosh(2 * r) - 0.5;
        double anomalous = (thermal + 0.5) * Math.sinh(2 * r);
        Operator pairs = createBoson(0).times(bosonNumber(0)).times(annihilateBoson(0));
        Series got = Simulation.of(bosonNumber(0))
                .from(InitialState.fock(1).withBosons(new BosonMode(Complex.ZERO, new Complex(0, r), thermal)))
                .observe("b", Observable.of(bosonNumber(0), pairs))
                .at(2)
                .tolerance(1e-8)
                .fluctuations()
                .get("b");
        assertThat(got.profile(0))
                .containsExactly(new double[] {number, 2 * number * number + anomalous * anomalous}, within(1e-7));
    }

    /** A thermal mode has ⟨b†ᵖ bᵖ⟩ = p! n̄ᵖ. The 20 factors of p = 10 can be paired in 2 · 10¹⁰ ways. */
    @Test
    @Timeout(60)
    void aHighMomentOfABosonIsQuick() {
        Operator power = Collections.nCopies(10, annihilateBoson(0)).stream()
                .reduce(Operator::times)
                .orElseThrow();
        Series got = Simulation.of(bosonNumber(0))
                .from(InitialState.fock(1).withBosons(new BosonMode(Complex.ZERO, Complex.ZERO, 2)))
                .observe("b", Observable.of(power.adjoint().times(power)))
                .at(0)
                .fluctuations()
                .get("b");
        assertThat(got.mean(0, 0) / (3_628_800 * Math.pow(2, 10))).isCloseTo(1, within(1e-10));
    }

    @Test
    void noStepPassesOverAnUndeclaredPulse() {
        Drive gaussian = Drive.of(time -> Math.exp(-Math.PI * Math.pow((time - 50.37) / 0.1, 2)));
        Drive square = Drive.of(time -> time >= 50.013 && time <= 50.113 ? 1 : 0);
        for (Drive pulse : new Drive[] {gaussian, square}) {
            Result result = Simulation.of(hop(0, 1).times(2.5 * Math.PI).times(pulse))
                    .from(InitialState.fock(2, 0))
                    .observe("n", Observable.occupations(1))
                    .at(100)
                    .tolerance(1e-8)
                    .fluctuations();
            assertThat(result.get("n").mean(0, 0)).isCloseTo(0.5, within(1e-8));
        }
    }

    @Test
    void aDrivenInteractionThatIsSwitchedOnLaterActsFromThen() {
        Operator interaction = number(0).times(number(1)).times(2);
        Operator hopping = Problems.hubbard(2, 0);
        Simulation start = Simulation.of(hopping.plus(interaction));
        Simulation delayed =
                Simulation.of(hopping.times(Drive.window(1, 3)).plus(interaction.times(Drive.window(1, 3))));
        InitialState state = InitialState.fock(4, 0, 1);
        Observable n = Problems.occupations(4);
        assertThat(delayed.from(state)
                        .observe("n", n)
                        .at(4)
                        .fluctuations()
                        .get("n")
                        .profile(0))
                .containsExactly(
                        start.from(state)
                                .observe("n", n)
                                .at(2)
                                .fluctuations()
                                .get("n")
                                .profile(0),
                        within(1e-5));
    }

    /** Close outputs take lower orders, and a loose tolerance takes long steps. */
    @Test
    void theToleranceHoldsAtEveryOutput() {
        for (int intervals : new int[] {1, 20, 150}) {
            double frequency = 10;
            Simulation rabi = Simulation.of(hop(0, 1).times(frequency))
                    .from(InitialState.fock(2, 0))
                    .observe("n", Observable.occupations(0))
                    .until(1, intervals);
            for (double tolerance : new double[] {1e-2, 1e-6}) {
                Result result = rabi.tolerance(tolerance).fluctuations();
                for (int k = 0; k <= intervals; k++) {
                    assertThat(result.get("n").mean(k, 0))
                            .isCloseTo(Math.pow(Math.cos(frequency * result.times()[k]), 2), within(tolerance));
                }
            }
        }
    }

    @Test
    void statesWithoutNoiseAndRunsWithoutTimeAreTrivial() {
        Simulation full = Simulation.of(Problems.hubbard(2, 3))
                .from(InitialState.fock(4, 0, 1, 2, 3))
                .observe("E", Observable.energy());
        assertThat(full.at(1).fluctuations().get("E").mean(0, 0)).isCloseTo(6, within(1e-12));
        assertThat(full.at(0).fluctuations().get("E").mean(0, 0)).isCloseTo(6, within(1e-12));
    }
}
