package org.fermiontwa.state.internal;

import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;

/** The initial point of each trajectory. Thread-safe. */
public interface Start {
    /** Storage of the shape that {@link #fill} needs. */
    Orbitals allocate();

    /** Overwrites {@code orbitals} with the initial point of a trajectory. */
    void fill(long trajectory, Orbitals orbitals);

    /** Every trajectory starts at one point. */
    static Start at(Coordinates point, Kernels kernels) {
        Layout layout = point.layout();
        return new Start() {
            @Override
            public Orbitals allocate() {
                return new Orbitals(
                        layout,
                        kernels,
                        IntStream.range(0, layout.blocks()).map(block -> -1).toArray());
            }

            @Override
            public void fill(long trajectory, Orbitals orbitals) {
                orbitals.clear();
                for (int block = 0; block < layout.blocks(); block++) {
                    orbitals.factorise(block, point.matrix(block));
                }
                System.arraycopy(
                        point.data(), layout.boson(0), orbitals.data(), orbitals.bosonOffset(), 2 * layout.bosons());
            }
        };
    }
}
