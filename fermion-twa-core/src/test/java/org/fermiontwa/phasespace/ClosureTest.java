package org.fermiontwa.phasespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fermiontwa.testing.Randoms;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class ClosureTest {
    @Property(seed = "1")
    void rhoClosesOnUnitaryAlgebras(@ForAll @IntRange(min = 1, max = 5) int modes) {
        LieAlgebra algebra = LieAlgebra.of(PhaseSpace.rho(modes));
        assertThat(algebra.violation()).isEmpty();
        assertThat(algebra.basis()).hasSize(modes * modes);
    }

    @Property(seed = "2")
    void rhoAndTauCloseOnOrthogonalAlgebras(@ForAll @IntRange(min = 1, max = 5) int modes) {
        LieAlgebra algebra = LieAlgebra.of(PhaseSpace.full(modes).withBosons(1));
        assertThat(algebra.violation()).isEmpty();
        assertThat(algebra.basis()).hasSize(modes * (2 * modes - 1) + 2);
    }

    @Property(seed = "3")
    void tauAloneDoesNotClose(@ForAll @IntRange(min = 2, max = 5) int modes) {
        LieAlgebra pairs = LieAlgebra.spannedBy(PhaseSpace.full(modes).generators().stream()
                .filter(generator -> generator.kind() != Generator.Kind.RHO)
                .map(Generator::symbol)
                .toList());
        assertThat(pairs.isClosed()).isFalse();
        assertThat(pairs.violation().orElseThrow()).contains("tau(0,1)", "tau*(0,1)", "rho(0,0)");
        assertThatThrownBy(() -> pairs.structureConstants(0, 1)).hasMessageContaining("leaves the span");
    }

    @Property(tries = 50, seed = "4")
    void generatedSpacesClose(@ForAll long seed) {
        List<Generator> seeds =
                Randoms.symbol(Randoms.from(seed), PhaseSpace.full(5), 1).generators();
        PhaseSpace space = PhaseSpace.generatedBy(5, seeds);
        assertThat(space.generators()).containsAll(seeds);
        assertThat(LieAlgebra.of(space).violation()).isEmpty();
    }

    @Test
    void spinHasTheStructureConstantsOfRotations() {
        Symbol raise = Symbol.rho(0, 1);
        LieAlgebra spin = LieAlgebra.spannedBy(List.of(
                raise.plus(raise.conjugate()).times(0.5),
                raise.minus(raise.conjugate()).times(new Complex(0, -0.5)),
                Symbol.rho(0, 0).minus(Symbol.rho(1, 1)).times(0.5)));
        for (int k = 0; k < 9; k++) {
            Complex constant = spin.structureConstants(k / 3, (k / 3 + 1) % 3).get(k % 3);
            assertThat(constant.subtract(k % 3 == (k / 3 + 2) % 3 ? 1 : 0).norm())
                    .isLessThan(1e-15);
        }
        assertThat(spin.contains(raise)).isTrue();
        assertThat(spin.contains(Symbol.rho(0, 0))).isFalse();
    }

    @Test
    void aDependentBasisIsRefused() {
        assertThatThrownBy(() -> LieAlgebra.spannedBy(List.of(Symbol.tau(0, 1), Symbol.tau(1, 0))))
                .hasMessageContaining("Symbol 1 is a combination");
    }

    private record Banded(int modes, int reach) implements PhaseSpace {
        @Override
        public int bosons() {
            return 0;
        }

        @Override
        public boolean contains(Generator generator) {
            return generator.kind() == Generator.Kind.RHO && Math.abs(generator.first() - generator.second()) <= reach;
        }
    }

    @Test
    void aUsersSpaceIsTakenIfItCloses() {
        assertThat(PhasePoint.builder(new Banded(3, 2)).build().space()).isEqualTo(PhaseSpace.rho(3));
        assertThatThrownBy(() -> PhasePoint.builder(new Banded(3, 1)))
                .hasMessageContainingAll("does not close", "rho(0,2)");
    }

    @Test
    void aVariableOutsideTheSpaceIsNeverZero() {
        PhasePoint point = PhasePoint.builder(PhaseSpace.blocks(0, 1)).build();
        assertThatThrownBy(() -> point.rho(0, 1)).hasMessageContaining("PhaseSpace.rho(2)");
        assertThatThrownBy(() -> point.tau(0, 1)).hasMessageContaining("PhaseSpace.full(2)");
        assertThatThrownBy(() -> point.beta(0)).hasMessageContaining("withBosons(1)");
    }
}
