package org.fermiontwa.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.junit.jupiter.api.Test;

class OrbitalTermLimitTest {
    private static Layout oneBlock(int modes) {
        return new Layout.Builder(modes, 0)
                .join(IntStream.range(0, modes).map(Ladder::fermion).toArray())
                .build();
    }

    /** The general path would need 600 GB for the lattice, and 2.4 MB for the molecule. */
    @Test
    void millionsOfTermsTakeOrbitalStepsOnALatticeButNotInAMolecule() {
        assertThat(PathChoice.suitsOrbitalSteps(2_000_000, oneBlock(50_000))).isTrue();
        assertThat(PathChoice.suitsOrbitalSteps(2_000_000, oneBlock(100))).isFalse();
    }
}
