package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.number;

import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.Decoupling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A multiple of the particle number changes nothing, however large it is. */
class OffsetTest {
    private static final Simulation SEA = Simulation.of(Problems.hubbard(6, 2))
            .from(FreeFermions.of(Problems.hubbard(6, 0)).groundState())
            .at(1)
            .trajectories(2);

    private static Operator dipole(double origin) {
        return Problems.sum(12, mode -> number(mode).times(origin + (mode >> 1)));
    }

    private static Simulation response(Simulation simulation, double origin) {
        Operator dipole = dipole(origin);
        return simulation.observe("r", Observable.response(Observable.of(dipole), dipole, 0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1000, -1e5})
    void aDipolesResponseDoesNotDependOnItsOrigin(double origin) {
        assertThat(response(SEA, origin).hartreeFock().get("r").mean(0, 0)).isCloseTo(-5.00564, within(2e-4));
        Simulation paired = SEA.decoupling(Decoupling.PAIRING);
        Series near = response(paired, 0).run().get("r");
        assertThat(response(paired, origin).run().get("r").largestDifference(near))
                .isLessThan(2e-4);
    }

    @Test
    void theOriginDoesNotMatterBesideJumpsEither() {
        Simulation dephased = SEA.jump(number(4), 0.2).tolerance(1e-4);
        Series near = response(dephased, 0).run().get("r");
        assertThat(response(dephased, 1e5).run().get("r").largestDifference(near))
                .isLessThan(2e-3);

        // With loss the number itself responds, but a kick by it still moves nothing.
        Simulation lossy = SEA.jump(Operator.annihilate(4), 0.2).tolerance(1e-4);
        Observable density = Observable.occupations(0, 4);
        Series atOrigin = lossy.observe("r", Observable.response(density, dipole(0), 0))
                .run()
                .get("r");
        assertThat(lossy.observe("r", Observable.response(density, dipole(1e5), 0))
                        .run()
                        .get("r")
                        .largestDifference(atOrigin))
                .isLessThan(2e-3);
    }

    @Test
    void aUniformPotentialCostsNoPrecision() {
        Simulation plain = Problems.chain(2).trajectories(16);
        Simulation raised = Simulation.of(Problems.hubbard(3, 2)
                        .plus(Problems.sum(6, mode -> number(mode).times(1000))))
                .from(InitialState.fock(6, 0, 1))
                .observe("n", Problems.occupations(6))
                .at(0.5, 1)
                .seed(7)
                .trajectories(16);
        assertThat(raised.singlePrecision()
                        .run()
                        .get("n")
                        .largestDifference(plain.run().get("n")))
                .isLessThan(1e-5);
    }
}
