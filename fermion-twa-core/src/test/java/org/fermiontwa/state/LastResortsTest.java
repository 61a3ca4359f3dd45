package org.fermiontwa.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CancellationException;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.testing.Problems;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** The branches of states and operators that ordinary input never takes. */
class LastResortsTest {
    @Test
    void aPointWithAnOutlyingEigenvalueGetsALargerShift() {
        // The first shift is 2.2 times the root mean square of the eigenvalues, and so less than 50.
        PhasePoint start = PhasePoint.builder(PhaseSpace.rho(8))
                .rho(0, 0, new Complex(-50))
                .build();
        PhasePoint end = Simulation.of(Operator.hop(0, 1))
                .at(0.7)
                .trajectoryFrom(start)
                .points()
                .get(0);
        assertThat(end.rho(0, 0).getReal()).isCloseTo(-50 * Math.pow(Math.cos(0.7), 2), within(1e-9));
    }

    @Test
    void drivesThatAreUndefinedAtLateTimesCanStillBeComparedEarlier() {
        Operator forward = Operator.create(0).times(Operator.annihilate(1)).times(Drive.of(t -> Math.sqrt(1 - t)));
        Operator backward = Operator.create(1).times(Operator.annihilate(0));
        assertThat(forward.plus(backward.times(Drive.of(t -> Math.sqrt(1 - t)))).isHermitian())
                .isTrue();
        assertThat(forward.plus(backward.times(Drive.of(t -> Math.sqrt(2 - t)))).isHermitian())
                .isFalse();
    }

    @Test
    void anInterruptEndsASearch() {
        HartreeFock search = HartreeFock.of(Problems.hubbard(2, 4), InitialState.fock(4, 0, 3));
        assertThat(search.groundState().toString()).containsPattern("energy -0\\.(5|49999).*<N> = 2");
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(search::groundState).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void statesThatCannotExistAreRefusedByName() {
        FreeFermions mixing = FreeFermions.of(Operator.hop(0, 1).withSpecies(0, 1));
        assertThatThrownBy(() -> mixing.fermiSea(1, 0)).hasMessageContaining("mixes species");
        assertThatThrownBy(() -> mixing.fermiSea(1, 0, 0)).hasMessageContaining("for 2 species");
        assertThatThrownBy(() -> mixing.fermiSea(3)).hasMessageContaining("0 to 2");
        assertThatThrownBy(() -> mixing.thermalState(-1, 0)).hasMessageContaining("temperature");
        assertThatThrownBy(() -> FreeFermions.of(Operator.bosonNumber(0))).hasMessageContaining("not quadratic");
        assertThatThrownBy(() -> InitialState.slater(2, new Complex[] {Complex.ONE}))
                .hasMessageContaining("1 amplitudes");
        InitialState one = InitialState.fock(2, 0);
        assertThatThrownBy(() -> one.averagedOver(0)).hasMessageContaining("flavours");
        assertThatThrownBy(() -> one.mean(PhaseSpace.rho(3))).hasMessageContaining("make them agree");
        assertThatThrownBy(() -> HartreeFock.of(Operator.hop(0, 1), one.averagedOver(2)))
                .hasMessageContaining("flavours");
        HartreeFock search = HartreeFock.of(Operator.hop(0, 1), one);
        assertThatThrownBy(search::withParticles).hasMessageContaining("no particle numbers");
        assertThatThrownBy(() -> search.withIterations(0)).hasMessageContaining("at least 1");
    }
}
