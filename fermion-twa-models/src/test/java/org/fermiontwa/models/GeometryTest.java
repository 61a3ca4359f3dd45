package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.fermiontwa.operator.Operator;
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
}
