package org.fermiontwa.weyl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.number;

import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class WeylTest {
    @Property(tries = 300, seed = "1")
    void symbolsQuantiseBackToTheFockMatrix(@ForAll long seed, @ForAll boolean species) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(4);
        Both sum = fock.word(random, 4).plus(fock.word(random, 4)).plus(fock.word(random, 2));
        Operator operator = species ? sum.operator().withSpecies(0, 1, 0, 1) : sum.operator();
        assertThat(fock.quantise(Weyl.symbol(operator, Randoms.decoupling(random)))
                        .distance(sum.matrix()))
                .isLessThan(1e-13);
    }

    @Property(tries = 100, seed = "2")
    void theBoppProductIsTheOperatorProduct(@ForAll long seed) {
        Random random = Randoms.from(seed);
        Fock fock = new Fock(3);
        Both a = fock.word(random, 2);
        Both b = fock.word(random, 2);
        Symbol product = Weyl.product(
                Weyl.symbol(a.operator(), Decoupling.DIRECT), Weyl.symbol(b.operator(), Decoupling.DIRECT));
        assertThat(fock.quantise(product).distance(a.times(b).matrix())).isLessThan(1e-13);
    }

    @Test
    void bosonSymbolsAreSymmetricallyOrdered() {
        Symbol square = Symbol.beta(0).times(Symbol.beta(0).conjugate());
        Operator n = Operator.bosonNumber(0);
        assertThat(Weyl.symbol(n, Decoupling.DIRECT)).isEqualTo(square.minus(Symbol.constant(0.5)));
        assertThat(Weyl.symbol(n.times(n), Decoupling.DIRECT))
                .isEqualTo(square.times(square).minus(square));
        assertThat(Weyl.symbol(n.times(number(0)), Decoupling.DIRECT))
                .isEqualTo(square.minus(Symbol.constant(0.5)).times(occupation(0)));
    }

    private static Symbol occupation(int mode) {
        return Symbol.rho(mode, mode).plus(Symbol.constant(0.5));
    }

    @Test
    void directPrefersSpeciesThenDiagonalsThenAverages() {
        assertThat(Weyl.symbol(number(0).times(number(1)), Decoupling.DIRECT))
                .isEqualTo(occupation(0).times(occupation(1)));
        Operator term = create(0).times(create(1)).times(annihilate(2)).times(annihilate(3));
        Symbol straight = Symbol.rho(0, 2).times(Symbol.rho(1, 3)).times(-1);
        Symbol crossed = Symbol.rho(0, 3).times(Symbol.rho(1, 2));
        assertThat(Weyl.symbol(term, Decoupling.DIRECT))
                .isEqualTo(straight.plus(crossed).times(0.5));
        assertThat(Weyl.symbol(term.withSpecies(0, 1, 0, 1), Decoupling.DIRECT)).isEqualTo(straight);
        assertThat(Weyl.symbol(term.withSpecies(0, 1, 0, 1), Decoupling.EXCHANGE))
                .isEqualTo(crossed);
        assertThat(Weyl.symbol(term, Decoupling.PAIRING))
                .isEqualTo(Symbol.tau(1, 0).conjugate().times(Symbol.tau(2, 3)));
    }

    @Test
    void aSymbolThatIsNotRealIsRefused() {
        assertThatThrownBy(() -> WeylHamiltonian.of(Symbol.tau(0, 1))).hasMessageContainingAll("not real", "tau*(0,1)");
    }

    /** H = Re(z ρ_01) + |τ_01|² + Re(z β*) by hand, with the pairing field scaled by {@code slip}. */
    private record ByHand(double slip) implements WeylHamiltonian {
        static final Complex Z = new Complex(1, 2);

        @Override
        public PhaseSpace space() {
            return PhaseSpace.full(2).withBosons(1);
        }

        @Override
        public double energy(PhasePoint point, double time) {
            return Z.multiply(point.rho(0, 1).add(point.beta(0).conjugate())).getReal()
                    + Math.pow(point.tau(0, 1).norm(), 2);
        }

        @Override
        public Gradient gradient(PhasePoint point, double time) {
            return Gradient.builder(space())
                    .oneBody(0, 1, Z.divide(2))
                    .pairing(0, 1, point.tau(0, 1).multiply(-slip))
                    .boson(0, Z.divide(2))
                    .build();
        }
    }

    @Test
    void aUsersHamiltonianIsCheckedAndRunsLikeItsSymbol() {
        ByHand mine = new ByHand(1);
        PhasePoint point = Randoms.point(Randoms.from(1), mine.space());
        assertThat(mine.gradientError(point, 0)).isLessThan(1e-9);
        assertThat(new ByHand(-1).gradientError(point, 0)).isGreaterThan(0.1);
        assertThat(mine.gradient(point, 0).oneBody(1, 0)).isEqualTo(new Complex(0.5, -1));
        Symbol half = Symbol.rho(0, 1).plus(Symbol.beta(0).conjugate()).times(ByHand.Z.divide(2));
        Symbol same = half.plus(half.conjugate())
                .plus(Symbol.tau(0, 1).times(Symbol.tau(0, 1).conjugate()));
        Function<WeylHamiltonian, double[]> run = h -> Problems.numbers(Simulation.of(h)
                .from(InitialState.fock(2, 0).withEmptyBosons(1))
                .observe("n", Problems.occupations(2))
                .observe("energy", Observable.energy())
                .at(1)
                .tolerance(1e-9)
                .trajectories(5)
                .run());
        assertThat(run.apply(mine)).containsExactly(run.apply(WeylHamiltonian.of(same, mine.space())), within(1e-8));
    }
}
