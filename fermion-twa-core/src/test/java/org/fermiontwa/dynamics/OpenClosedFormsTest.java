package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.annihilateBoson;
import static org.fermiontwa.operator.Operator.bosonNumber;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.createBoson;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Open systems with closed forms, and the mistakes that users of other solvers have met. Each of about 50 comparisons
 * allows 4.5 standard errors, so a new seed fails falsely about once in 3000.
 */
class OpenClosedFormsTest {
    private static final double TOLERANCE = 1e-3;
    private static final Complex HALF = new Complex(Math.sqrt(0.5));

    private static Simulation of(Operator hamiltonian, InitialState state, Operator... observed) {
        return Simulation.of(hamiltonian)
                .from(state)
                .observe("o", Observable.of(observed))
                .tolerance(TOLERANCE)
                .trajectories(4000);
    }

    private static void assertMeans(Series found, int time, double... expected) {
        for (int k = 0; k < expected.length; k++) {
            assertThat(found.mean(time, k))
                    .as("component %s", k)
                    .isCloseTo(expected[k], within(4.5 * found.standardError(time, k) + TOLERANCE));
        }
    }

    /** A square root or a factor of 2 in a rate of 0.25 would change each of these by 0.1 or more. */
    @Test
    void aRateIsThatOfTheLindbladEquation() {
        Simulation modes = of(
                        Operator.ZERO,
                        InitialState.slater(4, new Complex[] {HALF, HALF, Complex.ZERO, Complex.ZERO}, new Complex[] {
                            Complex.ZERO, Complex.ZERO, Complex.ONE, Complex.ZERO
                        }),
                        hop(0, 1),
                        number(2),
                        number(3))
                .jump(number(0).times(2), 0.25)
                .jump(annihilate(2), 0.25)
                .jump(create(3), 0.25)
                .at(2);
        double[] expected = {Math.exp(-1), Math.exp(-0.5), 1 - Math.exp(-0.5)};
        assertMeans(modes.run().get("o"), 0, expected);
        assertMeans(modes.meanField().get("o"), 0, expected);
    }

    @Test
    void aPulsedRateIsNotMissed() {
        Simulation dimer = of(hop(0, 1), InitialState.fock(2, 0), number(0).plus(number(1)))
                .antithetic()
                .trajectories(64)
                .at(20);
        List<Operator> loss = List.of(annihilate(0), annihilate(1));
        Drive declared = Drive.window(10, 10.001).times(Drive.constant(1000));
        Drive undeclared = Drive.of(time -> time > 10 && time < 10.05 ? 20 : 0);
        Drive smooth = Drive.of(time -> Math.exp(-Math.pow((time - 10) / 0.05, 2)) / (0.05 * Math.sqrt(Math.PI)));
        for (Drive pulse : List.of(declared, undeclared, smooth)) {
            // The number is linear in the noise, which the pairs cancel.
            assertThat(dimer.jumps(loss, pulse).run().get("o").mean(0, 0)).isCloseTo(Math.exp(-1), within(TOLERANCE));
            assertThat(dimer.jumps(loss, pulse).meanField().get("o").mean(0, 0))
                    .isCloseTo(Math.exp(-1), within(TOLERANCE));
        }
    }

    @Test
    void aRateMayEndARoundingErrorFromAnOutput() {
        Simulation mode = of(hop(0, 1), InitialState.fock(2, 0), number(0).plus(number(1)))
                .jumps(List.of(annihilate(0), annihilate(1)), Drive.window(0, 0.1 + 0.2))
                .antithetic()
                .trajectories(2)
                .at(0.3, 1);
        assertThat(mode.run().get("o").curve(0))
                .containsExactly(new double[] {Math.exp(-0.3), Math.exp(-0.3)}, within(1e-9));
    }

    /** Spins that all start up go down Dicke's ladder, at the rate k (N − k + 1) from k excitations. */
    @Tag("paper")
    @Test
    void collectiveDecayFollowsDickesLadder() {
        int spins = 40;
        double end = 0.1;
        double[] weights = new double[spins + 1];
        weights[spins] = 1;
        for (int step = 0; step < 100_000; step++) {
            for (int k = 1; k <= spins; k++) {
                double flow = weights[k] * k * (spins - k + 1) * end / 100_000;
                weights[k] -= flow;
                weights[k - 1] += flow;
            }
        }
        Series found = of(
                        Operator.ZERO,
                        InitialState.fock(
                                2 * spins,
                                IntStream.range(0, spins).map(k -> 2 * k).toArray()),
                        Problems.sum(spins, k -> number(2 * k)).times(1.0 / spins))
                .jump(Problems.sum(spins, k -> create(2 * k + 1).times(annihilate(2 * k))), 1)
                .at(end)
                .run()
                .get("o");
        double exact = IntStream.rangeClosed(0, spins)
                .mapToDouble(k -> weights[k] * k / spins)
                .sum();
        assertThat(exact).isBetween(0.3, 0.7);
        assertThat(found.mean(0, 0)).isCloseTo(exact, within(4.5 * found.standardError(0, 0) + 0.005));
    }

    /** Read in Itô's sense, a noisy bond would leave the means at rest, and let each trajectory grow. */
    @Test
    void theNoiseIsStratonovichs() {
        Simulation dimer = of(Operator.ZERO, InitialState.fock(2, 0), number(0))
                .jump(hop(0, 1), 0.5)
                .at(0, 1);
        assertMeans(dimer.run().get("o"), 1, (1 + Math.exp(-1)) / 2);
        double[] lengths = dimer.trajectory(3).points().stream()
                .mapToDouble(point ->
                        Math.hypot(point.rho(0, 0).getReal(), point.rho(0, 1).norm()))
                .toArray();
        assertThat(lengths[1]).isCloseTo(lengths[0], within(1e-12));
    }

    /** An empty mode starts without noise, so all that differs here comes from the jump. */
    @Test
    void everyTrajectoryAndEverySeedHasItsOwnNoise() {
        Simulation mode = of(Operator.ZERO, InitialState.fock(1), number(0))
                .jump(create(0), 1)
                .at(1);
        Set<Double> values = new HashSet<>();
        for (long seed = 0; seed < 3; seed++) {
            mode.seed(seed)
                    .trajectories(100)
                    .run(RunOptions.defaults().onTrajectory(one -> values.add(one.get("o")[0][0])));
        }
        assertThat(values).hasSize(300);
    }

    /**
     * The fermion jump c_1 leaves c†_0 c_2 + h.c. alone. A spin's lowering operator, which lacks the
     * string, would flip its sign at each jump, and leave 2 exp(−1) − 1 of it.
     */
    @Test
    void aFermionJumpCarriesItsString() {
        InitialState state = InitialState.slater(
                3, new Complex[] {HALF, Complex.ZERO, HALF}, new Complex[] {Complex.ZERO, Complex.ONE, Complex.ZERO});
        Series found = of(Operator.ZERO, state, hop(0, 2), number(1))
                .jump(annihilate(1), 1)
                .at(1)
                .run()
                .get("o");
        assertMeans(found, 0, 1, Math.exp(-1));
    }

    /** H = Δ b†b + F (b + b†), with decay at κ(1 + n) and gain at κn. The state stays a displaced thermal one. */
    @Test
    void aDampedDrivenCavityFollowsItsClosedForm() {
        double detuning = 1.3;
        double force = 2;
        double kappa = 0.8;
        double bath = 0.4;
        Operator b = annihilateBoson(0);
        Simulation cavity = of(
                        bosonNumber(0).times(detuning).plus(b.plusAdjoint().times(force)),
                        InitialState.fock(0).withEmptyBosons(1),
                        b.plusAdjoint().times(0.5),
                        b.times(Complex.MINUS_I).plusAdjoint().times(0.5),
                        bosonNumber(0))
                .jump(b, kappa * (1 + bath))
                .jump(createBoson(0), kappa * bath)
                .antithetic()
                .at(1, 6);
        Series sampled = cavity.run().get("o");
        Series mean = cavity.meanField().get("o");
        Complex pole = new Complex(kappa / 2, detuning);
        for (int k = 0; k < 2; k++) {
            double time = sampled.times()[k];
            Complex beta = new Complex(0, -force)
                    .divide(pole)
                    .multiply(Complex.ONE.subtract(pole.multiply(-time).exp()));
            double coherent = beta.norm() * beta.norm();
            assertMeans(
                    sampled, k, beta.getReal(), beta.getImaginary(), coherent + bath * (1 - Math.exp(-kappa * time)));
            assertMeans(mean, k, beta.getReal(), beta.getImaginary());
        }
    }

    /** L = b + b† heats the other quadrature at the rate 4γ, and one with a constant α leads to the amplitude −α. */
    @Test
    void aBosonJumpMayMixBothLaddersAndAConstant() {
        Operator x = annihilateBoson(0).plusAdjoint();
        Operator p = annihilateBoson(0).times(Complex.MINUS_I).plusAdjoint();
        Series found = of(
                        Operator.ZERO,
                        InitialState.fock(0).withEmptyBosons(2),
                        x.times(x),
                        p.times(p),
                        annihilateBoson(1).times(Complex.MINUS_I).plusAdjoint())
                .jump(x, 0.25)
                .jump(annihilateBoson(1).plus(Operator.constant(1.5).times(Complex.I)), 1)
                .at(2)
                .run()
                .get("o");
        assertMeans(found, 0, 1, 3, -3 * (1 - Math.exp(-1)));
    }

    /** The two modes never hold two particles, which a spin that lost its variance would not show. */
    @Test
    void aLoneSpinDecaysCompletely() {
        Simulation spin = of(
                        number(0).times(2),
                        InitialState.slater(2, new Complex[] {HALF, HALF}),
                        number(0),
                        hop(0, 1),
                        number(0).times(number(1)))
                .jump(create(1).times(annihilate(0)), 1)
                .at(1, 6);
        Series sampled = spin.run().get("o");
        for (int k = 0; k < 2; k++) {
            double time = sampled.times()[k];
            double[] means = {Math.exp(-time) / 2, Math.exp(-time / 2) * Math.cos(2 * time)};
            assertMeans(sampled, k, means[0], means[1], 0);
            assertMeans(spin.meanField().get("o"), k, means);
        }
    }

    /** Uniform loss commutes with any Hamiltonian that conserves the number, on every trajectory. */
    @Test
    void nothingPutsLostParticlesBack() {
        Simulation chain = Problems.chain(3).tolerance(TOLERANCE).antithetic().trajectories(16);
        for (int mode = 0; mode < 6; mode++) {
            chain = chain.jump(annihilate(mode), 0.7);
        }
        Series total = chain.at(0.01, 30)
                .observe("N", Observable.of(Problems.sum(6, Operator::number)))
                .run()
                .get("N");
        assertMeans(total, 0, 2 * Math.exp(-0.007));
        assertThat(total.mean(1, 0)).isCloseTo(0, within(1e-3));
    }
}
