package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Test;

class LatticeObservablesTest {
    private static final Hubbard DIMER = Hubbard.on(Lattice.chain(2));

    private static void assertValues(
            LatticeModel model, InitialState state, Observable observable, double time, double... expected) {
        Simulation simulation = Simulation.of(model.hamiltonian())
                .from(state)
                .observe("o", observable)
                .at(time)
                .trajectories(4000)
                .tolerance(1e-10);
        assertThat(ExactSolver.of(simulation).run().get("o").profile(0)).containsExactly(expected, within(1e-9));
        Series sampled = simulation.run().get("o");
        for (int k = 0; k < expected.length; k++) {
            assertThat(sampled.mean(0, k)).isCloseTo(expected[k], within(5 * sampled.standardError(0, k) + 1e-9));
        }
    }

    @Test
    void theBondingSeaHasItsWickValues() {
        InitialState sea = DIMER.states().fermiSea(1, 1);
        LatticeObservables observables = DIMER.observables();
        assertValues(DIMER, sea, observables.density(), 1, 1, 1);
        assertValues(DIMER, sea, observables.doubleOccupancy(), 1, 0.25, 0.25);
        assertValues(DIMER, sea, observables.momentumDistribution(Hubbard.DOWN), 1, 1, 0);
        assertValues(DIMER, sea, observables.densityCorrelations(0), 1, 1.5, 0.5);
        assertValues(DIMER, sea, observables.spinCorrelations(0), 1, 0.375, -0.375);
    }

    @Test
    void oscillatingSpinsHaveTheirAnalyticValues() {
        // Spin up is in (cos t, i sin t), and spin down is its mirror image.
        double t = 0.3;
        double c = Math.cos(2 * t);
        double s = Math.sin(2 * t);
        LatticeObservables observables = DIMER.observables();
        assertValues(DIMER, DIMER.states().neel(), observables.magnetisation(), t, c / 2, -c / 2);
        assertValues(
                DIMER,
                DIMER.states().domainWall(),
                observables.oneBodyDensityMatrix(Hubbard.UP),
                t,
                (1 + c) / 2,
                0,
                0,
                s / 2,
                0,
                -s / 2,
                (1 - c) / 2,
                0);
        assertValues(DIMER, DIMER.states().densityWave(), observables.imbalance(new int[] {0}, 2), t, c);
        assertValues(DIMER, DIMER.states().densityWave(), observables.bondCurrents(), t, 2 * s);
    }

    @Test
    void aPairedSiteHasTheBcsAmplitude() {
        Hubbard site = Hubbard.on(Lattice.chain(1));
        InitialState paired = site.states().paired(3, 4);
        assertValues(site, paired, site.observables().pairingAmplitude(), 0, -0.3, 0);
        assertValues(site, paired, site.observables().doubleOccupancy(), 0, 0.9);
    }

    @Test
    void aFieldDrivesBlochOscillations() {
        SpinlessFermions ring =
                SpinlessFermions.on(Hopping.nearestNeighbour(Lattice.chain(5).periodic())
                        .plusVectorPotential(Drive.of(t -> 2 * t), Point.X));
        // The level k has energy −2 cos(k − A), and so velocity 2 sin(k − A).
        assertValues(ring, ring.states().fermiSea(1), ring.observables().current(Point.X), 0.4, -2 * Math.sin(0.8));
    }

    @Test
    void theMomentumDistributionSumsOverTheCell() {
        Lattice honeycomb = Lattice.honeycomb(3, 3).periodic();
        SpinlessFermions model = SpinlessFermions.on(honeycomb);
        Simulation second = Simulation.of(model.hamiltonian())
                .from(model.states().filled(honeycomb.sublattice(1)))
                .observe("n_k", model.observables().momentumDistribution(0))
                .at(0, 0.4)
                .antithetic()
                .trajectories(2);
        for (Result result :
                List.of(second.run(), second.propagation(Propagation.GENERAL).meanField())) {
            for (int time = 0; time < 2; time++) {
                assertThat(result.get("n_k").profile(time))
                        .containsExactly(new double[] {1, 1, 1, 1, 1, 1, 1, 1, 1}, within(1e-4));
            }
        }
        // The lowest level of the kagome lattice is at k = 0, with a third of its weight on each site of the cell.
        SpinlessFermions kagome = SpinlessFermions.on(Lattice.kagome(2, 2).periodic());
        assertValues(
                kagome, kagome.states().fermiSea(1), kagome.observables().momentumDistribution(0), 0.3, 1, 0, 0, 0);
    }

    @Test
    void anOpenShellIsRefusedOrSharedEqually() {
        Hubbard ring = Hubbard.on(Lattice.chain(4).periodic());
        assertThatThrownBy(() -> ring.states().fermiSea(2, 2)).hasMessageContainingAll("1 and 3", "fractionalFermiSea");
        assertThatThrownBy(() -> ring.states().fermiSea(3)).hasMessageContaining("one for each");
        assertValues(
                ring,
                ring.states().fractionalFermiSea(2, 2),
                ring.observables().momentumDistribution(Hubbard.UP),
                1,
                1,
                0.5,
                0,
                0.5);
    }
}
