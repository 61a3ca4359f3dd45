package org.fermiontwa.phasespace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class PoissonBracketTest {
    private static final PhaseSpace SPACE = PhaseSpace.full(3).withBosons(2);

    @Property(tries = 100, seed = "1")
    void isAntisymmetric(@ForAll long seed) {
        Random random = Randoms.from(seed);
        Symbol a = Randoms.symbol(random, SPACE, 3);
        Symbol b = Randoms.symbol(random, SPACE, 3);
        assertThat(PoissonBracket.of(a, b).plus(PoissonBracket.of(b, a)).isZero(1e-14))
                .isTrue();
    }

    @Property(tries = 60, seed = "2")
    void obeysJacobi(@ForAll long seed) {
        Random random = Randoms.from(seed);
        List<Symbol> x =
                Stream.generate(() -> Randoms.symbol(random, SPACE, 2)).limit(3).toList();
        List<Symbol> cycle = IntStream.range(0, 3)
                .mapToObj(k -> PoissonBracket.of(x.get(k), PoissonBracket.of(x.get((k + 1) % 3), x.get((k + 2) % 3))))
                .toList();
        assertThat(Symbol.sum(cycle).isZero(1e-13)).isTrue();
    }

    @Property(tries = 60, seed = "3")
    void obeysLeibniz(@ForAll long seed) {
        Random random = Randoms.from(seed);
        Symbol a = Randoms.symbol(random, SPACE, 2);
        Symbol b = Randoms.symbol(random, SPACE, 2);
        Symbol c = Randoms.symbol(random, SPACE, 2);
        Symbol expanded = PoissonBracket.of(a, b).times(c).plus(b.times(PoissonBracket.of(a, c)));
        assertThat(PoissonBracket.of(a, b.times(c)).minus(expanded).isZero(1e-13))
                .isTrue();
    }

    @Property(tries = 100, seed = "4")
    void ofGeneratorsIsTheCommutatorOfFockMatrices(@ForAll long seed) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(4);
        Symbol a = Randoms.symbol(random, PhaseSpace.full(4), 1);
        Symbol b = Randoms.symbol(random, PhaseSpace.full(4), 1);
        Matrix expected = fock.quantise(a).commutator(fock.quantise(b)).times(Complex.MINUS_I);
        assertThat(fock.quantise(PoissonBracket.of(a, b)).distance(expected)).isLessThan(1e-13);
    }

    @Test
    void bosonsAreCanonical() {
        assertThat(PoissonBracket.of(Symbol.beta(0), Symbol.beta(0).conjugate())
                        .minus(Symbol.constant(1).times(Complex.MINUS_I)))
                .isEqualTo(Symbol.ZERO);
        assertThat(PoissonBracket.of(Symbol.beta(0), Symbol.beta(1).conjugate()))
                .isEqualTo(Symbol.ZERO);
    }

    @Property(tries = 60, seed = "5")
    void flowIsTheBracketWithTheHamiltonian(@ForAll long seed, @ForAll @IntRange(max = 2) int kind) {
        Random random = Randoms.from(seed);
        PhaseSpace nambu = PhaseSpace.generatedBy(
                4,
                Symbol.rho(0, 2).plus(Symbol.rho(1, 3)).plus(Symbol.tau(0, 1)).generators());
        PhaseSpace space = List.of(SPACE, PhaseSpace.blocks(0, 1, 0, 1), nambu.withBosons(1))
                .get(kind);
        Symbol half = Randoms.symbol(random, space, 3);
        Symbol energy = half.plus(half.conjugate());
        PhasePoint point = Randoms.point(random, space);
        WeylHamiltonian hamiltonian = WeylHamiltonian.of(energy, space);
        PhasePoint rate = PoissonBracket.flow(hamiltonian.gradient(point, 0), point);
        for (Generator generator : space.generators()) {
            Complex expected = PoissonBracket.of(generator.symbol(), energy).value(point, 0);
            assertThat(generator.symbol().value(rate, 0).subtract(expected).norm())
                    .isLessThan(1e-13);
        }
        assertThat(hamiltonian.gradientError(point, 0)).isLessThan(1e-8);
    }
}
