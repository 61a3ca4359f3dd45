package org.fermiontwa.state.internal;

import java.util.function.LongFunction;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;

/** The initial point of each trajectory. Thread-safe. */
public interface Start {
    /** The shape of the orbitals that {@link #fill} needs. */
    OrbitalShape shape();

    /** Overwrites {@code orbitals} with the initial points of consecutive trajectories, in its first lanes. */
    void fill(long first, int count, Orbitals orbitals);

    /** The seed of the noise that its trajectories meet on their way. */
    default long seed() {
        return 0;
    }

    /** Whether trajectories 2k and 2k + 1 meet opposite noise. */
    default boolean isAntithetic() {
        return false;
    }

    /** The initial point of one trajectory after another, in storage that is not thread-safe. */
    default LongFunction<Coordinates> points(Kernels kernels) {
        Orbitals orbitals = new Orbitals(shape(), new Arena(kernels), false);
        return trajectory -> {
            fill(trajectory, 1, orbitals);
            return orbitals.snapshot(0).point();
        };
    }

    /** Every trajectory starts at one point. */
    static Start at(Coordinates point) {
        Layout layout = point.layout();
        OrbitalShape shape = OrbitalShape.mixed(layout);
        return new Start() {
            @Override
            public OrbitalShape shape() {
                return shape;
            }

            @Override
            public void fill(long first, int count, Orbitals orbitals) {
                orbitals.clear();
                for (int lane = 0; lane < count; lane++) {
                    for (int block = 0; block < layout.blocks(); block++) {
                        orbitals.factorise(block, lane, point.matrix(block));
                    }
                    for (int k = 0; k < 2 * layout.bosons(); k++) {
                        orbitals.setBoson(lane, k, point.data()[layout.boson(0) + k]);
                    }
                }
            }
        };
    }
}
