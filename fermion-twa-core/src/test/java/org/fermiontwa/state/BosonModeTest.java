package org.fermiontwa.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.exact.Windows;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BosonModeTest {
    private static final BosonMode GENERAL = new BosonMode(new Complex(0.4, -0.3), new Complex(0.15, 0.2), 0.2);
    private static final Operator B = Operator.annihilateBoson(0);

    private static Simulation still(BosonMode... modes) {
        Operator number = Problems.sum(modes.length, Operator::bosonNumber);
        return Simulation.of(number)
                .from(InitialState.fock(1).withBosons(modes))
                .observe("n", Observable.of(number, number.times(number)))
                .at(0);
    }

    @Test
    void bothSolversStartFromTheDensityMatrix() {
        Fock fock = new Fock(1, 40);
        Both b = fock.boson();
        Both number = b.adjoint().times(b);
        Matrix squeezing =
                b.times(b).times(GENERAL.squeezing().conjugate()).times(0.5).matrix();
        Matrix shift = b.adjoint().times(GENERAL.amplitude()).matrix();
        Matrix unitary = shift.minus(shift.adjoint())
                .exp()
                .times(squeezing.minus(squeezing.adjoint()).exp());
        Matrix thermal = number.matrix()
                .times(Math.log(0.2 / 1.2))
                .exp()
                .times(fock.number(0).matrix());
        Matrix state = unitary.times(thermal).times(unitary.adjoint()).normalised();
        Both hamiltonian = number.plus(fock.number(0).times(b.plusAdjoint()).times(0.3));
        List<Both> observed = List.of(
                b.plusAdjoint(),
                b.times(Complex.I).plusAdjoint(),
                b.times(b).plusAdjoint(),
                b.times(b).times(Complex.I).plusAdjoint(),
                number,
                number.times(number));
        Simulation simulation = Simulation.of(hamiltonian.operator())
                .from(InitialState.fock(1, 0).withBosons(GENERAL))
                .observe(
                        "o", Observable.of(observed.stream().map(Both::operator).toList()))
                .at(0, 0.7)
                .trajectories(20_000);
        Series exact = ExactSolver.of(simulation.tolerance(1e-10))
                .bosonCutoff(39)
                .run()
                .get("o");
        Series sampled = simulation.antithetic().run().get("o");
        for (int time = 0; time < 2; time++) {
            Matrix later = state.evolved(hamiltonian.matrix(), 0.7 * time);
            for (int k = 0; k < observed.size(); k++) {
                double expected = later.expect(observed.get(k).matrix()).getReal();
                assertThat(exact.mean(time, k)).isCloseTo(expected, within(1e-8));
                assertThat(sampled.mean(time, k))
                        .isCloseTo(expected, within(5 * sampled.standardError(time, k) + 1e-4));
            }
        }
        // The pairs cancel what is linear in the noise, and mean-field has none.
        assertThat(sampled.standardError(0, 0)).isLessThan(1e-12);
        assertThat(simulation.meanField().get("o").profile(0))
                .containsExactly(new double[] {0.8, 0.6, 0.14, 0.48, 0.25, 0.25 * 1.25}, within(1e-12));
    }

    @Test
    void theNumbersOfSeveralModesAddTheirVariances() {
        double squeezed = Math.pow(Math.sinh(0.3), 2);
        double mean = 0.1 + 0.02 + squeezed + 0.25;
        double variance = 0.1 * 1.1 + 0.02 * 1.02 + 2 * squeezed * (1 + squeezed) + 0.25;
        Result result = ExactSolver.of(still(
                        BosonMode.thermal(0.1),
                        BosonMode.squeezed(new Complex(0, 0.3)),
                        BosonMode.coherent(new Complex(0.5)),
                        BosonMode.thermal(0.02)))
                .run();
        assertThat(result.get("n").profile(0))
                .containsExactly(new double[] {mean, variance + mean * mean}, within(1e-5));
        assertThat(result.droppedWeight()).isBetween(0.0, 2e-8);
    }

    @Test
    void farDisplacedAndStronglySqueezedStatesKeepTheirDigits() {
        double squeezed = Math.pow(Math.sinh(2), 2);
        double mean = 900 + squeezed;
        double[] moments = ExactSolver.of(still(new BosonMode(new Complex(30), new Complex(2), 0)))
                .run()
                .get("n")
                .profile(0);
        assertThat(moments[0]).isCloseTo(mean, within(1e-8));
        assertThat(moments[1] - mean * mean)
                .isCloseTo(900 * Math.exp(-4) + 2 * squeezed * (1 + squeezed), within(1e-5));
    }

    @Test
    void aThermalFieldDrivesAnAtomWithoutACutoff() {
        Operator coupling =
                Operator.create(1).times(Operator.annihilate(0)).times(B).plusAdjoint();
        ExactSolver solver = ExactSolver.of(Simulation.of(coupling)
                .from(InitialState.fock(2, 0).withBosons(BosonMode.thermal(1)))
                .observe("excited", Observable.occupations(1))
                .at(2));
        double expected = 0;
        for (int n = 0; n < 60; n++) {
            expected += Math.pow(0.5, n + 1) * Math.pow(Math.sin(2 * Math.sqrt(n)), 2);
        }
        assertThat(solver.run().get("excited").mean(0, 0)).isCloseTo(expected, within(1e-7));
        assertThat(solver.diagonalEnsemble().get("excited").mean(0, 0)).isCloseTo(0.25, within(1e-7));
        assertThatThrownBy(solver::groundEnergy).hasMessageContaining("mixed state");
    }

    @Test
    void aThermalOscillatorHasItsCorrelation() {
        Operator x = B.plusAdjoint();
        Simulation swinging = still(BosonMode.thermal(0.5))
                .observe("xx", Observable.symmetricCorrelation(Observable.of(x), x, 0))
                .at(1)
                .trajectories(4000);
        assertThat(ExactSolver.of(swinging).run().get("xx").mean(0, 0)).isCloseTo(2 * Math.cos(1), within(1e-5));
        Series sampled = swinging.run().get("xx");
        assertThat(sampled.mean(0, 0)).isCloseTo(2 * Math.cos(1), within(5 * sampled.standardError(0, 0)));
    }

    @Test
    void windowsCarryTheStateOfEachMode() {
        // Three separate atoms, each in a cavity of its own, which differ in nothing but that cavity's state.
        List<BosonMode> cavities =
                List.of(BosonMode.coherent(Complex.ZERO), BosonMode.thermal(0.5), BosonMode.squeezed(new Complex(0.7)));
        IntFunction<Operator> atom = k -> Operator.create(2 * k + 1)
                .times(Operator.annihilate(2 * k))
                .times(Operator.annihilateBoson(k))
                .plusAdjoint();
        Simulation atoms = Simulation.of(Problems.sum(3, atom))
                .from(InitialState.fock(6, 0, 2, 4).withBosons(cavities))
                .observe("excited", Observable.occupations(1, 3, 5))
                .at(1.5)
                .tolerance(1e-3)
                .trajectories(4000);
        Windows each = Windows.of(
                List.of(new int[] {0, 1}, new int[] {2, 3}, new int[] {4, 5}),
                List.of(new int[] {0}, new int[] {1}, new int[] {2}));
        Series corrected = WindowCorrection.of(atoms, each).run().get("excited");
        for (int k = 0; k < 3; k++) {
            Simulation alone = Simulation.of(atom.apply(0))
                    .from(InitialState.fock(2, 0).withBosons(cavities.get(k)))
                    .observe("excited", Observable.occupations(1))
                    .at(1.5);
            assertThat(corrected.mean(0, k))
                    .isCloseTo(
                            ExactSolver.of(alone).run().get("excited").mean(0, 0),
                            within(4 * corrected.standardError(0, k)));
        }
    }

    @Test
    void aCutoffReportsWhatItDrops() {
        // Two modes with the mean 1 hold N bosons with the probability (N + 1)/2^(N + 2).
        Result result = ExactSolver.of(still(BosonMode.thermal(1), BosonMode.thermal(1)))
                .bosonCutoff(2)
                .run();
        assertThat(result.droppedWeight()).isCloseTo(5.0 / 16, within(1e-12));
        assertThat(result.get("n").mean(0, 0)).isCloseTo(10.0 / 11, within(1e-12));
    }

    @Test
    void aCheckpointResumesOnlyItsOwnBosons(@TempDir Path folder) throws IOException {
        Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.npz"));
        checkpoint.run(still(GENERAL).trajectories(10));
        assertThat(Problems.numbers(checkpoint.run(still(GENERAL).trajectories(30))))
                .containsExactly(
                        Problems.numbers(still(GENERAL).trajectories(30).run()));
        for (BosonMode other : List.of(
                BosonMode.coherent(GENERAL.amplitude()),
                new BosonMode(GENERAL.amplitude(), GENERAL.squeezing().conjugate(), 0.2),
                new BosonMode(GENERAL.amplitude(), GENERAL.squeezing(), 0.21))) {
            assertThatThrownBy(() -> checkpoint.run(still(other))).hasMessageContaining("initial states");
        }
    }

    @Test
    void samplesAndDescriptionsShowTheState() {
        InitialState state = InitialState.fock(1).withBosons(BosonMode.thermal(2), BosonMode.squeezed(Complex.ONE));
        assertThat(state.toString()).contains("a mixed state", "2 squeezed thermal boson modes with <N> = 3.381");
        double narrow = state.samples(PhaseSpace.rho(1).withBosons(2), 1)
                .limit(5000)
                .mapToDouble(point -> Math.pow(point.beta(1).getReal(), 2))
                .average()
                .orElseThrow();
        assertThat(narrow / (Math.exp(-2) / 4)).isCloseTo(1, within(5 * Math.sqrt(2.0 / 5000)));
    }

    @Test
    void whatIsOutOfReachIsRefused() {
        assertThatThrownBy(() -> BosonMode.thermal(-1)).hasMessageContaining("0 or more");
        assertThatThrownBy(() -> BosonMode.squeezed(Complex.NaN)).hasMessageContaining("squeezing");
        assertThatThrownBy(() -> ExactSolver.of(still(BosonMode.squeezed(new Complex(5))))
                        .run())
                .hasMessageContaining("number states");
        BosonMode[] many = Collections.nCopies(8, BosonMode.thermal(1)).toArray(BosonMode[]::new);
        assertThatThrownBy(() -> ExactSolver.of(still(many)).run()).hasMessageContainingAll("4096", "bosonCutoff");
    }
}
