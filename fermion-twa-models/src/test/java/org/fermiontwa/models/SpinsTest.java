package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class SpinsTest {
    private static double groundEnergy(Heisenberg model) {
        return ExactSolver.of(
                        Simulation.of(model.hamiltonian()).from(model.states().spins(site -> Point.Z)))
                .groundEnergy();
    }

    @Test
    void spinsObeyTheirAlgebra() {
        Hubbard model = Hubbard.on(Lattice.chain(2));
        Operator x = model.spin(1, Point.X);
        Operator y = model.spin(1, Point.Y);
        assertThat(x.commutator(y)).isEqualTo(model.spin(1, Point.Z).times(Complex.I));
        assertThat(x.plus(y.times(Complex.I))).isEqualTo(Operator.create(2).times(Operator.annihilate(3)));
        assertThat(x.commutator(model.raiseSpin(0))).isEqualTo(Operator.ZERO);
        assertThatThrownBy(() -> SpinlessFermions.on(Lattice.chain(2)).spin(0, Point.Z))
                .hasMessageContaining("spin up and down");
    }

    @Test
    void groundEnergiesAreTheKnownOnes() {
        Lattice ring = Lattice.chain(6).periodic();
        Heisenberg model = Heisenberg.on(ring);
        assertThat(groundEnergy(model)).isCloseTo(-1 - Math.sqrt(13) / 2, within(1e-9));
        assertThat(groundEnergy(model.withExchange(-2))).isCloseTo(-3, within(1e-9));
        // Three free fermions, with the levels −1, −½ and −½.
        assertThat(groundEnergy(model.withAnisotropy(0))).isCloseTo(-2, within(1e-9));
        assertThat(groundEnergy(model.withField(new Point(0, 3, 4)))).isCloseTo(1.5 - 15, within(1e-9));
        // Majumdar and Ghosh's singlets.
        assertThat(groundEnergy(Heisenberg.on(Hopping.nearestNeighbour(ring).withSecondNeighbours(0.5))))
                .isCloseTo(-2.25, within(1e-9));
        // All to all, H = (S² − 3N/4)/2.
        assertThat(groundEnergy(Heisenberg.on(Hopping.powerLaw(ring, 0)))).isCloseTo(-2.25, within(1e-9));
    }

    @Test
    void aSpinPrecessesAboutTheField() {
        Heisenberg model = Heisenberg.on(Lattice.chain(1)).withField(Point.Z.times(2));
        Simulation turning = Simulation.of(model.hamiltonian())
                .from(model.states().spins(site -> new Point(0, 5, 0)))
                .observe("x", model.observables().magnetisation(Point.X))
                .at(0.3);
        assertThat(ExactSolver.of(turning).run().get("x").mean(0, 0)).isCloseTo(Math.sin(0.6) / 2, within(1e-9));
        assertThat(turning.meanField().get("x").mean(0, 0)).isCloseTo(Math.sin(0.6) / 2, within(1e-5));
    }

    @Test
    void speciesBySiteFollowTheExactDynamicsBetterThanSpeciesBySpin() {
        Heisenberg model = Heisenberg.on(Lattice.square(3, 2));
        Operator bySpin = model.hamiltonian().withSpecies(0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1);
        Series exact = ExactSolver.of(quench(model, model.hamiltonian())).run().get("z");
        assertThat(quench(model, model.hamiltonian()).run().get("z").largestDifference(exact))
                .isLessThan(0.11);
        assertThat(quench(model, bySpin).run().get("z").largestDifference(exact))
                .isGreaterThan(0.22);
    }

    private static Simulation quench(Heisenberg model, Operator hamiltonian) {
        return Simulation.of(hamiltonian)
                .from(model.states().neel())
                .observe("z", model.observables().magnetisation())
                .until(2, 4)
                .tolerance(1e-3)
                .trajectories(2000);
    }

    @Test
    void whatIsNoSpinIsRefused() {
        Lattice chain = Lattice.chain(4);
        LatticeStates states = Heisenberg.on(chain).states();
        assertThatThrownBy(() -> states.thermal(1, 0)).hasMessageContaining("one fermion on each site");
        assertThatThrownBy(states::densityWave).hasMessageContaining("one fermion on each site");
        assertThatThrownBy(() -> states.spins(Point.X::times)).hasMessageContaining("site 0 has no direction");
        assertThatThrownBy(() -> Heisenberg.on(Hopping.nearestNeighbour(chain).plusVectorPotential(Drive.ONE, Point.X)))
                .hasMessageContaining("vector potential");
    }

    @Test
    void whatSpinsCannotFeelOrShowIsWarnedOf() {
        Lattice chain = Lattice.chain(4);
        Heisenberg model = Heisenberg.on(chain);
        Potential disorder = Potential.disorder(chain, 3, 1);
        Potential tilt = Potential.tilt(chain, Point.X);
        assertThat(Logged.by(() -> model.withPotential(disorder))).contains("The potential gives", "onlyFor");
        assertThat(Logged.by(() -> {
                    model.withPotential(Potential.disorder(chain, 0, 1));
                    model.withPotential((site, spin) -> 2);
                    model.withPotential((site, spin) -> site * (spin - 0.5));
                    model.withPotential(disorder.onlyFor(Heisenberg.UP));
                }))
                .isEmpty();
        assertThat(Logged.by(() -> model.withPotential(tilt.plus(disorder.onlyFor(Heisenberg.UP)))))
                .contains("A part of the potential");
        assertThat(Logged.by(() -> model.observables().imbalance(chain.sublattice(0), 4)))
                .contains("magnetisation");
        assertThat(Logged.by(() -> model.observables().bondCurrents())).contains("spin current");
    }

    /** One fermion on two sites, with the hopping 1 and the bias 2, moves over with the probability ½ sin²(√2 t). */
    @Test
    void aHoleThatMovesFeelsAPotentialAndHasAnImbalance() {
        Lattice pair = Lattice.chain(2);
        Heisenberg model = Heisenberg.on(pair).withPotential(Potential.tilt(pair, Point.X.times(2)));
        Simulation hole = Simulation.of(model.hamiltonian().plus(Operator.hop(0, 2)))
                .from(InitialState.fock(4, 0))
                .observe("imbalance", model.observables().imbalance(new int[] {0}, 1))
                .at(1);
        assertThat(ExactSolver.of(hole).run().get("imbalance").mean(0, 0))
                .isCloseTo(1 - Math.pow(Math.sin(Math.sqrt(2)), 2), within(1e-10));
    }

    @Test
    void everySolverRefusesSitesWithoutADefiniteNumber() {
        Heisenberg model = Heisenberg.on(Lattice.chain(2));
        LatticeStates fermions = Hubbard.on(model.lattice()).states();
        Operator hamiltonian =
                Operator.builder().add(model.hamiltonian()).build().times(2).plus(model.spin(0, Point.X));
        for (InitialState state :
                List.of(InitialState.independent(0.5, 0.5, 0.5, 0.5), fermions.fermiSea(1, 1), fermions.paired(1, 0))) {
            Simulation run = quench(model, hamiltonian).from(state);
            for (ThrowingCallable solver :
                    List.<ThrowingCallable>of(run::run, run::meanField, run::hartreeFock, ExactSolver.of(run)::run)) {
                assertThatThrownBy(solver).hasMessageContaining("no definite number of fermions on site 0");
            }
        }
        assertThatThrownBy(Operator.number(0)::withSpeciesAsSpins).hasMessageContaining("withSpecies first");
    }

    @Test
    void vacanciesMovingHolesAndPlainFermionsAreTaken() {
        Heisenberg model = Heisenberg.on(Lattice.chain(2));
        InitialState mixed = InitialState.independent(0.9, 0.3, 0.5, 0.5);
        Simulation vacancy = quench(model, model.hamiltonian()).from(InitialState.fock(4, 0));
        assertThat(ExactSolver.of(vacancy).run().get("z").mean(4, 0)).isCloseTo(0.5, within(1e-12));
        for (Operator fermionic : List.of(
                model.hamiltonian().plus(Operator.hop(0, 2)),
                model.hamiltonian().withSpecies(0, 0, 1, 1))) {
            assertThat(quench(model, fermionic).from(mixed).meanField().get("z").mean(0, 0))
                    .isCloseTo(0.3, within(1e-12));
        }
    }
}
