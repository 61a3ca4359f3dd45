package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.number;

import org.fermiontwa.ensemble.Simulation;
import org.junit.jupiter.api.Test;

class LatticeJumpsTest {
    private static final Hubbard PAIR = Hubbard.on(Lattice.chain(2)).withInteraction(2);
    private static final Heisenberg SPINS = Heisenberg.on(Lattice.chain(2));

    @Test
    void theOperatorsAreThoseOfTheirDefinitions() {
        assertThat(PAIR.jumps().dephasing())
                .containsExactly(number(0).plus(number(1)), number(2).plus(number(3)));
        assertThat(PAIR.jumps().loss()).containsExactly(annihilate(0), annihilate(1), annihilate(2), annihilate(3));
        assertThat(PAIR.jumps().reservoir(1, 1)).containsExactly(create(2), create(3));
        assertThat(SpinlessFermions.on(Lattice.chain(3)).jumps().reservoir(0.25, 2))
                .containsExactly(create(2).times(0.5), annihilate(2).times(Math.sqrt(0.75)));
        assertThat(SPINS.jumps().spinDecay())
                .containsExactly(create(1).times(annihilate(0)), create(3).times(annihilate(2)));
        assertThat(SPINS.jumps().spinDephasing().get(1))
                .isEqualTo(number(2).minus(number(3)).times(0.5));
    }

    @Test
    void whatHasNoMeaningIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(SPINS.jumps()::loss).withMessageContaining("spinDecay");
        assertThatIllegalArgumentException()
                .isThrownBy(SPINS.jumps()::dephasing)
                .withMessageContaining("spinDephasing");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PAIR.jumps().reservoir(1.5, 0))
                .withMessageContaining("filling");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PAIR.jumps().reservoir(1))
                .withMessageContaining("no site");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PAIR.jumps().reservoir(1, 0, 0))
                .withMessageContaining("twice");
    }

    private static Simulation decaying(LatticeModel model) {
        return Simulation.of(model.hamiltonian())
                .from(model.states().neel())
                .jumps(model.jumps().spinDecay(), 1)
                .observe("n", model.observables().density(LatticeModel.UP))
                .at(0.1)
                .tolerance(1e-2)
                .trajectories(2);
    }

    @Test
    void onlySpinsThatHopWarnOfTheirDecay() {
        assertThat(Logged.by(() -> decaying(PAIR).run())).contains("2 non-Hermitian", "cannot empty a state");
        assertThat(Logged.by(() -> decaying(SPINS).run())).doesNotContain("non-Hermitian");
    }

    @Test
    void theJumpsOfAnotherLatticeAreRefused() {
        Simulation mixed = decaying(PAIR)
                .jumps(SpinlessFermions.on(Lattice.chain(4)).jumps().loss(), 1);
        assertThatIllegalArgumentException().isThrownBy(mixed::run).withMessageContaining("take both from one model");
    }
}
