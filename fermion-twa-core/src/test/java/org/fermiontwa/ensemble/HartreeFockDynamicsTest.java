package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.BosonMode;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.HartreeFock;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HartreeFockDynamicsTest {
    /** In a Gaussian state all values are exact, and so are the rates of the bilinears. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5})
    void valuesAndRatesAreThoseOfTheGaussianState(int seed) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(4);
        Both parent = fock.quadratic(random, seed % 3 == 2);
        InitialState state = seed % 3 == 0
                ? InitialState.fock(4, 0, 3)
                : FreeFermions.of(parent.operator()).thermalState(0.5, 0);
        Matrix density = seed % 3 == 0
                ? fock.state(0, 3)
                : parent.matrix().times(-2).exp().normalised();
        Both hamiltonian = fock.hermitian(random, 2, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 6, 6, 6);
        List<Both> bilinears =
                Stream.generate(() -> fock.hermitian(random, 2, 2, 2)).limit(6).toList();
        Both higher = fock.hermitian(random, 4, 4, 4, 4, 4, 4, 4, 4, 6, 6, 6, 6);
        double step = 1e-4;
        Result result = Simulation.of(hamiltonian.operator())
                .from(state)
                .observe(
                        "bilinears",
                        Observable.of(bilinears.stream().map(Both::operator).toList()))
                .observe("higher", Observable.of(higher.operator()))
                .observe("energy", Observable.energy())
                .at(0, step, 2 * step, 2)
                .tolerance(1e-11)
                .hartreeFock();
        assertThat(result.get("higher").mean(0, 0))
                .isCloseTo(density.expect(higher.matrix()).getReal(), within(1e-12));
        assertThat(result.get("energy").mean(3, 0))
                .isCloseTo(density.expect(hamiltonian.matrix()).getReal(), within(1e-8));
        for (int k = 0; k < bilinears.size(); k++) {
            double[] curve = result.get("bilinears").curve(k);
            Matrix rate =
                    hamiltonian.matrix().commutator(bilinears.get(k).matrix()).times(Complex.I);
            assertThat((4 * curve[1] - 3 * curve[0] - curve[2]) / (2 * step))
                    .isCloseTo(density.expect(rate).getReal(), within(1e-6));
        }
    }

    @Test
    void oneFermionDoesNotFeelItself() {
        Simulation alone = Simulation.of(Operator.hop(0, 1)
                        .plus(Operator.number(0).times(Operator.number(1)).times(3)))
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(0))
                .at(1);
        assertThat(alone.hartreeFock().get("n").mean(0, 0)).isCloseTo(Math.pow(Math.cos(1), 2), within(1e-4));
        assertThat(alone.meanField().get("n").mean(0, 0)).isGreaterThan(0.4);
    }

    @Test
    void turningAllSpinsCostsNoEnergy() {
        // The total spin is conserved, so −i⟨[S^y(t), S^x]⟩ stays −⟨S^z⟩; without exchange it would precess.
        Operator hubbard = Problems.hubbard(3, 4).withSpecies(0, 1, 0, 1, 0, 1);
        Operator raise = Problems.sum(3, site -> Operator.create(2 * site).times(Operator.annihilate(2 * site + 1)));
        Observable y = Observable.of(raise.times(new Complex(0, -0.5)).plusAdjoint());
        Simulation magnet = Simulation.of(hubbard)
                .from(HartreeFock.of(hubbard, InitialState.fock(6, 0, 3, 4))
                        .groundState()
                        .state())
                .at(0.5, 1);
        assertThat(magnet.observe("chi", Observable.response(y, raise.times(0.5).plusAdjoint(), 0))
                        .hartreeFock()
                        .get("chi")
                        .curve(0))
                .containsExactly(new double[] {-0.5, -0.5}, within(1e-4));
        assertThatThrownBy(() -> magnet.observe("s", Observable.symmetricCorrelation(y, Operator.number(0), 0))
                        .hartreeFock())
                .hasMessageContainingAll("'s'", "response alone");
    }

    @Test
    void aCoherentBosonFollowsTheMeanForce() {
        Operator b = Operator.annihilateBoson(0);
        Simulation pushed = Simulation.of(
                        Operator.bosonNumber(0).plus(Operator.number(0).times(b.plusAdjoint())))
                .observe("n", Observable.of(Operator.bosonNumber(0)))
                .at(1);
        InitialState filled = InitialState.fock(1, 0);
        assertThat(pushed.from(filled.withEmptyBosons(1)).hartreeFock().get("n").mean(0, 0))
                .isCloseTo(2 - 2 * Math.cos(1), within(1e-4));
        assertThatThrownBy(() ->
                        pushed.from(filled.withBosons(BosonMode.thermal(1))).hartreeFock())
                .hasMessageContaining("thermal or squeezed");
    }

    @Test
    void aCollinearHubbardModelIsHartreeTheoryOnTheSamePathAndItsFilesSayWhichItIs(@TempDir Path folder)
            throws IOException {
        Result wick = Problems.chain(3).hartreeFock();
        Result hartree = Problems.chain(3).meanField();
        assertThat(wick.get("n").largestDifference(hartree.get("n"))).isLessThan(1e-12);
        assertThat(wick.solver()).isEqualTo(hartree.solver());

        ResultFiles.save(wick, folder.resolve("wick.npz"));
        Result loaded = ResultFiles.load(folder.resolve("wick.npz"));
        assertThat(loaded.method()).isEqualTo(Result.Method.MEAN_FIELD);
        assertThat(loaded.toString()).startsWith("hartree-fock:");
        ResultFiles.writeCsv(List.of(loaded, hartree), folder.resolve("both.csv"));
        assertThat(Files.readString(folder.resolve("both.csv"))).contains("\nhartree-fock,n,", "\nmean-field,n,");
    }

    @Test
    void aSymbolHasNoHartreeFockForm() {
        Simulation symbol = Simulation.of(WeylHamiltonian.of(Symbol.rho(0, 0)))
                .from(InitialState.fock(1))
                .observe("n", Observable.occupations(0))
                .at(1);
        assertThatThrownBy(symbol::hartreeFock).hasMessageContaining("as an Operator");
    }
}
