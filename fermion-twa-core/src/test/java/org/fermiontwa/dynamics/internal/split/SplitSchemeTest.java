package org.fermiontwa.dynamics.internal.split;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Randoms;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplitSchemeTest {
    @ParameterizedTest
    @EnumSource(SplitScheme.class)
    void halvingTheStepShowsTheOrder(SplitScheme scheme) {
        Fock fock = new Fock(2);
        Random random = Randoms.from(4);
        Matrix a = fock.quadratic(random, true).matrix().times(new Complex(0, 2));
        Matrix b = fock.quadratic(random, true).matrix().times(new Complex(0, 2));
        IntToDoubleFunction error = steps -> scheme.across(new Segment(0, 1, steps, 0)).stream()
                .map(stage ->
                        a.times(stage.local()).exp().times(b.times(stage.hop()).exp()))
                .reduce(Matrix::times)
                .orElseThrow()
                .distance(a.plus(b).exp());
        assertThat(Math.log(error.applyAsDouble(4) / error.applyAsDouble(8)) / Math.log(2))
                .isCloseTo(scheme.order(), within(0.3));
    }

    @ParameterizedTest
    @EnumSource(names = {"SIXTH", "FOURTH", "SHORT_FOURTH"})
    void aHopThatIsCutAtItsLeadKeepsTheOrder(SplitScheme scheme) {
        Fock fock = new Fock(2);
        Random random = Randoms.from(4);
        Matrix local = fock.quadratic(random, true).matrix().times(Complex.I);
        Matrix a = fock.quadratic(random, true).matrix().times(Complex.I);
        Matrix b = fock.quadratic(random, true).matrix().times(Complex.I);
        IntToDoubleFunction error = steps -> scheme.across(new Segment(0, 1, steps, 0)).stream()
                .flatMap(stage -> Stream.of(
                        local.times(stage.local()),
                        a.times(stage.lead()),
                        b.times(stage.hop()),
                        a.times(stage.hop() - stage.lead())))
                .map(Matrix::exp)
                .reduce(Matrix::times)
                .orElseThrow()
                .distance(local.plus(a).plus(b).exp());
        assertThat(Math.log(error.applyAsDouble(4) / error.applyAsDouble(8)) / Math.log(2))
                .isCloseTo(scheme.order(), within(0.3));
    }
}
