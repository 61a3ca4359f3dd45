package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;

import org.fermiontwa.operator.Drive;
import org.junit.jupiter.api.Test;

class ModelDescriptionTest {
    private static final Lattice RING = Lattice.chain(6).periodic();

    @Test
    void aLatticeTellsItsKindShapeAndBoundaries() {
        assertThat(RING).hasToString("chain (periodic) of 6 sites and 6 bonds");
        assertThat(Lattice.square(3, 4).periodic(true, false))
                .hasToString("3x4 square lattice (periodic, open) of 12 sites and 21 bonds");
        assertThat(Lattice.triangular(2, 2)).hasToString("2x2 triangular lattice (open) of 4 sites and 5 bonds");
        assertThat(Lattice.honeycomb(3, 3).periodic())
                .hasToString("3x3 honeycomb lattice (periodic) of 18 sites and 27 bonds");
        assertThat(Lattice.kagome(1, 1)).hasToString("1x1 kagome lattice (open) of 3 sites and 3 bonds");
        assertThat(Lattice.cubic(2, 2, 2)).hasToString("2x2x2 cubic lattice (open) of 8 sites and 12 bonds");
        assertThat(RING.restrictedTo(0, 1, 2)).hasToString("graph of 3 sites and 2 bonds");
    }

    @Test
    void aModelTellsItsParameters() {
        assertThat(Hubbard.on(RING).withInteraction(3)).hasToString("Hubbard model: U = 3, J = 1; " + RING);
        assertThat(Hubbard.on(Hopping.powerLaw(RING, 1.5))
                        .withInteraction(2, Drive.of(Math::sin))
                        .withNeighbourInteraction(-0.25)
                        .withPotential(Potential.trap(RING, 1)))
                .hasToString("Hubbard model: U = 2 f(t), V = -0.25, a potential, J = 1 / r^1.5; " + RING);
        assertThat(SpinlessFermions.on(Hopping.nearestNeighbour(RING).withSecondNeighbours(0.3)))
                .hasToString("Spinless fermions: V = 0, J = 1, J'/J = 0.3; " + RING);
        assertThat(SunHubbard.on(RING, 4).withInteraction(10).toString()).startsWith("SU(4) Hubbard model: U = 10,");
        assertThat(TwoChannel.on(RING).withDetuning(-1).withCoupling(0.5).toString())
                .startsWith("Two-channel model: detuning -1, g = 0.5,");
        assertThat(Heisenberg.on(RING)).hasToString("Heisenberg model: anisotropy 1, J = 1; " + RING);
        assertThat(Syk.random(4, 1)).hasToString("SYK model: 4 modes, 21 independent couplings");
    }
}
