package org.fermiontwa.dynamics.internal.open;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.ejml.data.ZMatrixRMaj;

/**
 * L = Ψ†_to Ψ_from in a block of two rows that holds exactly one particle, and so is a spin ½. There the Lindblad
 * equation is linear in G, which {@link SpinDecayLayer} follows exactly. As any other non-Hermitian bilinear, such a
 * jump would only turn the spin, whose sampled length is √3, and could never empty the row.
 */
record SpinDecay(double rate, int modulation, int[] modes, int block, int from) implements MappedJump {
    /** The jump in this form, if it has it. */
    static Optional<SpinDecay> of(BilinearJump jump, IntPredicate isSpin) {
        BilinearJump.Part part = jump.parts().get(0);
        if (jump.parts().size() > 1
                || part.rows().length != 2
                || jump.constant().norm() != 0
                || !isSpin.test(part.block())) {
            return Optional.empty();
        }
        ZMatrixRMaj l = part.matrix();
        boolean lowers = isZero(l, 0, 1);
        return isZero(l, 0, 0) && isZero(l, 1, 1) && (lowers || isZero(l, 1, 0))
                ? Optional.of(new SpinDecay(
                        jump.rate(), jump.modulation(), jump.modes(), part.block(), part.rows()[lowers ? 0 : 1]))
                : Optional.empty();
    }

    private static boolean isZero(ZMatrixRMaj matrix, int row, int column) {
        return matrix.getReal(row, column) == 0 && matrix.getImag(row, column) == 0;
    }

    int to() {
        return 1 - from;
    }
}
