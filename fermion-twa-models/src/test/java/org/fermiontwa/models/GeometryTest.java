package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.Protocol;
import org.junit.jupiter.api.Test;

/** Pieces fit a model only if they were built for its sites and species. */
class GeometryTest {
    private static final Lattice WIDE = Lattice.square(3, 2);
    private static final Lattice TALL = Lattice.square(2, 3);

    @Test
    void aPotentialForOtherPositionsIsRefused() {
        Potential own = (site, species) -> site;
        for (Potential potential : List.of(
                Potential.trap(TALL, 1),
                Potential.tilt(Lattice.square(3, 3), Point.X),
                own.plus(Potential.trap(TALL, 1)).onlyFor(0))) {
            assertThatThrownBy(() -> Hubbard.on(WIDE).withPotential(potential)).hasMessageContaining("built for");
        }
    }

    @Test
    void aPotentialForAMissingSpeciesIsRefused() {
        Potential trap = Potential.trap(WIDE, 1);
        assertThatThrownBy(() -> SpinlessFermions.on(WIDE).withPotential(trap.plus(trap.onlyFor(LatticeModel.DOWN))))
                .hasMessageContaining("species 1");
        assertThatThrownBy(() -> Hubbard.on(WIDE).withPotential(trap.onlyFor(-1)))
                .hasMessageContaining("species -1");
    }

    @Test
    void aPotentialFitsTheSameSitesWithOtherBoundaries() {
        Hubbard ring = Hubbard.on(Lattice.chain(3).periodic());
        Operator trapped = ring.withPotential(
                        Potential.trap(Lattice.chain(3), 2).onlyFor(LatticeModel.DOWN))
                .hamiltonian();
        assertThat(trapped.minus(ring.hamiltonian()))
                .isEqualTo(Operator.number(1).plus(Operator.number(5)).times(2));
    }

    @Test
    void anObservableForOtherPositionsOrSpeciesIsRefused() {
        Hubbard model = Hubbard.on(WIDE);
        List<Simulation> simulations = List.of(
                Simulation.of(model.hamiltonian()),
                Simulation.of(Protocol.of(model.hamiltonian().plus(Operator.number(0)), 1)
                        .hamiltonian()),
                Simulation.ofDisorder(
                        seed -> model.withPotential(Potential.disorder(WIDE, 1, seed))
                                .hamiltonian(),
                        1));
        for (Simulation simulation : simulations) {
            for (Observable observable : List.of(
                    Hubbard.on(TALL).observables().density(),
                    Hubbard.on(TALL).observables().momentumDistribution(0),
                    SpinlessFermions.on(WIDE).observables().density())) {
                assertThatThrownBy(() -> simulation.observe("o", observable)).hasMessageContaining("'o' was built for");
            }
        }
    }

    @Test
    void anObservableFitsTheSameSitesWithOtherBoundariesAndAnyOwnHamiltonian() {
        Hubbard open = Hubbard.on(WIDE);
        for (Operator hamiltonian : List.of(Hubbard.on(WIDE.periodic()).hamiltonian(), Operator.hop(0, 2))) {
            Simulation simulation = Simulation.of(hamiltonian)
                    .from(open.states().filled(1))
                    .observe("n", open.observables().density())
                    .at(0);
            assertThat(simulation.meanField().get("n").mean(0, 1)).isCloseTo(2, within(1e-12));
        }
    }
}
