package org.fermiontwa.phasespace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.Weyl;
import org.junit.jupiter.api.Test;

/** The algebra at the far end of the mode numbers. */
class ManyModesTest {
    private static final int LAST = (1 << 22) - 1;

    @Test
    void theSymbolOfAnInteractionKeepsItsModes() {
        Symbol half = Symbol.constant(0.5);
        assertThat(Weyl.symbol(Operator.number(LAST).times(Operator.number(70_000)), Decoupling.DIRECT))
                .isEqualTo(Symbol.rho(LAST, LAST)
                        .plus(half)
                        .times(Symbol.rho(70_000, 70_000).plus(half)));
    }

    @Test
    void everyKindOfVariableComesBackAsItWasGiven() {
        for (Generator generator : List.of(
                new Generator(Generator.Kind.RHO, LAST, 65_536),
                new Generator(Generator.Kind.TAU, 16_000, LAST),
                new Generator(Generator.Kind.TAU_CONJUGATE, 0, LAST),
                new Generator(Generator.Kind.BETA, LAST, LAST),
                new Generator(Generator.Kind.BETA_CONJUGATE, 0, 0))) {
            assertThat(generator.symbol().generators()).containsExactly(generator);
            assertThat(generator.symbol().conjugate().conjugate()).isEqualTo(generator.symbol());
        }
    }
}
