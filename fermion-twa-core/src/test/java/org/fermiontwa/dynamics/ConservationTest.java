package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.Protocol;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConservationTest {
    @Property(tries = 30, seed = "1")
    void energyNumberAndSpectrumAreConserved(
            @ForAll long seed, @ForAll Propagation propagation, @ForAll boolean lattice) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(4);
        Operator quartic = fock.quadratic(random, false)
                .operator()
                .times(fock.quadratic(random, false).operator())
                .plusAdjoint();
        WeylHamiltonian hamiltonian = WeylHamiltonian.of(
                lattice ? Problems.hubbard(2, 4 * random.nextDouble()) : quartic,
                PhaseSpace.full(4),
                lattice ? Decoupling.DIRECT : Randoms.decoupling(random));
        List<PhasePoint> points = Simulation.of(hamiltonian)
                .from(InitialState.fock(4, 0, 3))
                .at(0, 2)
                .tolerance(1e-10)
                .seed(seed)
                .propagation(propagation)
                .trajectory(0)
                .points();
        assertThat(Problems.distance(points.get(0), points.get(1))).isGreaterThan(0.01);
        assertThat(invariants(points.get(1), hamiltonian))
                .containsExactly(invariants(points.get(0), hamiltonian), within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void particleNumbersHoldToRoundingAtAnyTolerance(double correlatedHopping) {
        Simulation simulation = Simulation.of(Problems.hubbard(20, 3)
                        .plus(Operator.hop(0, 2).times(Operator.number(1)).times(correlatedHopping)))
                .from(InitialState.fock(40, 0, 1, 2, 3, 4, 18))
                .observe("up", Observable.of(Problems.sum(20, site -> Operator.number(2 * site))))
                .at(1, 2)
                .tolerance(1e-3)
                .trajectories(3);
        assertThat(simulation.run().get("up").curve(0)).containsExactly(new double[] {4, 4}, within(1e-12));
    }

    /** Energy, number, and the traces of powers of the Nambu matrix, which fix its spectrum. */
    private static double[] invariants(PhasePoint point, WeylHamiltonian hamiltonian) {
        Matrix nambu = Matrix.zero(8);
        for (int k = 0; k < 64; k++) {
            Complex upper = k / 32 == k % 8 / 4 ? point.rho(k % 4, k / 8 % 4) : point.tau(k % 4, k / 8 % 4);
            Complex value = k < 32 ? upper : upper.conjugate().negate();
            nambu.data().set(k / 8, k % 8, value.getReal() / 2, value.getImaginary() / 2);
        }
        Matrix square = nambu.times(nambu);
        return DoubleStream.concat(
                        DoubleStream.of(
                                hamiltonian.energy(point, 0),
                                IntStream.range(0, 4)
                                        .mapToDouble(point::occupation)
                                        .sum()),
                        Stream.iterate(square, square::times)
                                .limit(4)
                                .mapToDouble(power -> power.trace().getReal()))
                .toArray();
    }

    @Property(tries = 30, seed = "2")
    void quadraticHamiltoniansAreExact(@ForAll long seed, @ForAll Propagation propagation, @ForAll boolean pairing) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(4);
        Both hamiltonian = fock.quadratic(random, pairing);
        Both bilinear = fock.quadratic(random, true);
        Both quartic = fock.number(0).times(fock.number(1));
        Simulation simulation = Simulation.of(hamiltonian.operator())
                .from(InitialState.fock(4, 1, 2))
                .observe("o", Observable.of(bilinear.operator(), quartic.operator()))
                .at(1.5)
                .propagation(propagation)
                .seed(seed);
        Matrix state = fock.state(1, 2).evolved(hamiltonian.matrix(), 1.5);
        // The flow is linear, so an antithetic pair cancels the noise of a bilinear exactly.
        assertThat(simulation
                        .antithetic()
                        .trajectories(2)
                        .tolerance(1e-10)
                        .run()
                        .get("o")
                        .mean(0, 0))
                .isCloseTo(state.expect(bilinear.matrix()).getReal(), within(1e-9));
        // That has tested the path. The quartic value tests the noise, which is the same on every path.
        Series sampled = simulation
                .propagation(Propagation.AUTOMATIC)
                .trajectories(1500)
                .run()
                .get("o");
        assertThat(sampled.mean(0, 1))
                .isCloseTo(state.expect(quartic.matrix()).getReal(), within(5 * sampled.standardError(0, 1)));
    }

    @Test
    void aReversedProtocolReturnsToTheStart() {
        Protocol forward = Protocol.of(Problems.syk8().times(Drive.of(time -> 1 + time)), 1);
        Protocol echo = forward.then(forward.reversed());
        Simulation simulation = Simulation.of(echo.hamiltonian())
                .decoupling(Decoupling.PAIRING)
                .from(InitialState.fock(8, 0, 1, 2))
                .observe("n", Observable.occupations(0))
                .at(1, 2)
                .tolerance(1e-9)
                .trajectories(200);
        for (Result result :
                List.of(simulation.run(), ExactSolver.of(simulation).run())) {
            assertThat(result.get("n").mean(0, 0)).isLessThan(0.95);
            assertThat(result.get("n").mean(1, 0)).isCloseTo(1, within(1e-8));
        }
    }
}
