package org.fermiontwa.ensemble.internal.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.CompiledSymbol;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.internal.WeylMap;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class QuadraticFormTest {
    private static final int SPINS = 48;

    private static Operator spin(int site, int axis) {
        Operator flip = Operator.create(2 * site).times(Operator.annihilate(2 * site + 1));
        return axis == 2
                ? Operator.number(2 * site).minus(Operator.number(2 * site + 1)).times(0.5)
                : flip.times(axis == 0 ? new Complex(0.5) : new Complex(0, -0.5))
                        .plusAdjoint();
    }

    private static Operator collective(int axis, double wave) {
        return Problems.sum(
                SPINS, site -> spin(site, axis).times(new Complex(Math.cos(wave * site), Math.sin(wave * site))));
    }

    private static Operator square(int axis, double wave) {
        return collective(axis, wave).adjoint().times(collective(axis, wave));
    }

    /** Holds the compiled symbol to its terms, taken one by one, and gives the form's cost for each spin. */
    private static double check(Operator operator) {
        Operator declared = operator.withSpecies(
                IntStream.range(0, 2 * SPINS).map(mode -> mode / 2).toArray());
        Polynomial symbol = WeylMap.symbol(OperatorAccess.unwrap(declared), Decoupling.DIRECT, true);
        long[] variables = symbol.alphabet();
        double[] values = Arrays.stream(variables)
                .mapToObj(variable -> Coordinates.probeValue(variable, 3))
                .flatMapToDouble(value -> DoubleStream.of(value.getReal(), value.getImaginary()))
                .toArray();
        double[] got = {0};
        new SymbolList(List.of(symbol), variables).addTo(values, 0.3, got, 0);
        double expected = CompiledSymbol.evaluate(symbol, variable -> Coordinates.probeValue(variable, 3), 0.3)
                .getReal();
        assertThat(got[0]).isCloseTo(expected, within(1e-12 * (1 + Math.abs(expected))));
        return (double) QuadraticForm.of(symbol.staticTerms(), variables)
                        .orElseThrow()
                        .cost()
                / SPINS;
    }

    @Test
    void theSquareOfACollectiveSpinCostsAFewProductsForEachSpin() {
        assertThat(check(square(1, 0))).isLessThan(20);
        assertThat(check(square(2, 0))).isLessThan(20);
        assertThat(check(collective(1, 0).times(collective(2, 0)).plusAdjoint()))
                .isLessThan(40);
    }

    @Test
    void severalProductsDrivesAndLocalTermsKeepTheirValue() {
        check(square(0, 0.7).plus(square(1, 0.7)).plus(square(2, 0.7)));
        check(square(2, 0)
                .plus(square(0, 0.2).times(Drive.of(Math::cos)))
                .plus(spin(3, 2).times(spin(9, 0)).times(1e6)));
    }

    @Test
    void aFormThatIsNearlyOrNotAtAllOfLowRankLosesNothing() {
        Random random = new Random(1);
        Operator glass = Problems.sum(
                SPINS * SPINS,
                pair -> spin(pair / SPINS, 2).times(spin(pair % SPINS, 2)).times(random.nextGaussian()));
        check(glass);
        check(square(2, 0).plus(glass.times(1e-9)));
    }
}
