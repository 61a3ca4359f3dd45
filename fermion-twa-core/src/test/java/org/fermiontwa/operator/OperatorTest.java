package org.fermiontwa.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.number;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.io.OperatorFile;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.Weyl;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class OperatorTest {
    private static Operator parse(String text) throws IOException {
        return OperatorFile.parse(text).operator();
    }

    @Property(tries = 200, seed = "1")
    void normalOrderKeepsTheMatrix(@ForAll long seed, @ForAll @IntRange(max = 7) int length) {
        Fock fock = new Fock(3);
        Both word = fock.word(Randoms.from(seed), length);
        Matrix[] rebuilt = {fock.zero().matrix()};
        OperatorAccess.unwrap(word.operator())
                .polynomial()
                .forEach((ladders, re, im) -> rebuilt[0] = rebuilt[0].plus(Arrays.stream(ladders)
                        .mapToObj(ladder ->
                                (ladder < 0 ? fock.create(-ladder - 1) : fock.annihilate(ladder - 1)).matrix())
                        .reduce(fock.one().matrix(), Matrix::times)
                        .times(new Complex(re, im))));
        assertThat(rebuilt[0].distance(word.matrix())).isLessThan(1e-14);
    }

    @Test
    void bosonsObeyTheirCommutators() {
        Operator b = Operator.annihilateBoson(0);
        assertThat(b.commutator(b.adjoint())).isEqualTo(Operator.constant(1));
        assertThat(b.times(b).commutator(b.adjoint().times(b.adjoint())))
                .isEqualTo(Operator.bosonNumber(0).times(4).plus(Operator.constant(2)));
        assertThat(b.commutator(create(0))).isEqualTo(Operator.ZERO);
    }

    @Test
    void aMissingConjugateIsNamed() {
        assertThatThrownBy(() -> Simulation.of(parse("1 [0^ 1]")))
                .hasMessageContainingAll("[0^ 1]", "[1^ 0]", "missing");
    }

    @Test
    void hermitianSumsAreAcceptedHoweverSpelled() throws IOException {
        assertThat(parse("1 [0^ 1] + -1 [0 1^]")).isEqualTo(Operator.hop(0, 1));
        Operator majoranas =
                create(0).plusAdjoint().times(create(1).plusAdjoint()).times(Complex.I);
        assertThat(majoranas.isHermitian()).isTrue();
        assertThat(WeylHamiltonian.of(majoranas, Decoupling.DIRECT).space()).isEqualTo(PhaseSpace.full(2));
    }

    @Test
    void antiHermitianSumsAreRefused() {
        assertThatThrownBy(() -> Simulation.of(parse("1 [0^ 1] + 1 [0 1^]"))).hasMessageContaining("not Hermitian");
    }

    @Test
    void oddAndSexticTermsAreRefusedByName() {
        assertThatThrownBy(() -> Simulation.of(create(2).plusAdjoint())).hasMessageContainingAll("[2^]", "odd");
        assertThatThrownBy(() -> WeylHamiltonian.of(number(0).times(number(1)).times(number(2)), Decoupling.DIRECT))
                .hasMessageContainingAll("[2^ 1^ 0^ 0 1 2]", "sextic");
    }

    @Test
    void spellingsOfOneOperatorGiveOneSymbolAndResult() throws IOException {
        Operator expected = number(0).times(number(1)).times(4);
        Function<Operator, Result> run = term -> Simulation.of(Problems.ring(3).plus(term))
                .from(InitialState.fock(3, 0, 1))
                .observe("n", Problems.occupations(3))
                .at(1)
                .trajectories(10)
                .run();
        for (String spelling : List.of("4 [0^ 0 1^ 1]", "4 [0^ 1^ 1 0]", "-4 [1^ 0^ 1 0]")) {
            for (Decoupling decoupling : List.of(Decoupling.DIRECT, Decoupling.EXCHANGE, Decoupling.PAIRING)) {
                assertThat(Weyl.symbol(parse(spelling), decoupling)).isEqualTo(Weyl.symbol(expected, decoupling));
            }
            assertThat(Problems.numbers(run.apply(parse(spelling)))).isEqualTo(Problems.numbers(run.apply(expected)));
        }
    }

    @Test
    void badNumbersAreRefused() {
        assertThatThrownBy(() -> number(0).times(Double.NaN)).hasMessageContaining("NaN");
        assertThatThrownBy(() -> annihilate(-1)).hasMessageContaining("out of range");
        assertThatThrownBy(() -> create(2_000_000_000)).hasMessageContaining("4194303");
        assertThatThrownBy(() -> new Decoupling(1, 1, 0)).hasMessageContaining("sum to 1");
        assertThatThrownBy(() -> number(0).withSpecies(0).plus(number(0).withSpecies(1)))
                .hasMessageContaining("different species");
    }

    @Test
    void drivesMultiplyAndCarryPhases() {
        Drive f = Drive.of(time -> 2 * time);
        Drive g = Drive.of(time -> time * time, 1);
        assertThat(number(0).times(f).commutator(number(1).times(g))).isEqualTo(Operator.ZERO);
        assertThat(number(0).times(f).times(g).at(3)).isEqualTo(number(0).times(54));
        Operator forward = create(0).times(annihilate(1));
        assertThat(forward.timesPhase(f).plusAdjoint().isHermitian()).isTrue();
        assertThat(forward.timesPhase(f).at(0.25))
                .isEqualTo(forward.times(new Complex(StrictMath.cos(0.5), StrictMath.sin(0.5))));
    }

    @Test
    void protocolStagesCountTheirOwnTime() {
        Protocol forward = Protocol.of(number(0), 1).then(Protocol.of(number(1).times(Drive.of(time -> time)), 2));
        Protocol echo = forward.then(forward.reversed());
        assertThat(echo.duration()).isEqualTo(6);
        assertThat(echo.hamiltonian().at(1.5)).isEqualTo(number(1).times(0.5));
        assertThat(echo.hamiltonian().at(3.5)).isEqualTo(number(1).times(-1.5));
        assertThat(echo.hamiltonian().at(5.5)).isEqualTo(number(0).times(-1));
    }
}
