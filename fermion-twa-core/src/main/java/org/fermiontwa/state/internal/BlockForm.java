package org.fermiontwa.state.internal;

/**
 * Asks for a block as G = ∓½ ± AA† + (AC† + CA†)/√2, with so many columns; see {@link LowRankSampler}. Columns that the
 * state does not need have A = 0, and the usual noise in C.
 */
public record BlockForm(int columns, Side side) {
    /** What A stands for. A doubled block holds both alike. */
    public enum Side {
        /** A = √P S, with the upper signs. */
        PARTICLES,
        /** A = √(1 − P) S, with the lower signs. */
        HOLES,
        /** Whichever are fewer, since the error of a low rank grows with their density. */
        FEWER;

        boolean isParticles(double filling) {
            return this == FEWER ? filling <= 0.5 : this == PARTICLES;
        }
    }
}
