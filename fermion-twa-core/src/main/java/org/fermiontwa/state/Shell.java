package org.fermiontwa.state;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fermiontwa.internal.Degeneracy.Level;

/**
 * The degenerate levels at the top of a Fermi sea.
 *
 * @param below the number of levels under the shell
 * @param closed that number with the shell's own
 */
record Shell(Level highest, long below, long closed) {
    /** For ascending levels, and more than no particles. */
    static Shell of(List<Level> levels, double particles) {
        Level highest = levels.get((int) Math.ceil(particles) - 1);
        long below = levels.stream()
                .filter(level -> !level.isDegenerateWith(highest) && level.energy() < highest.energy())
                .count();
        return new Shell(
                highest,
                below,
                below + levels.stream().filter(highest::isDegenerateWith).count());
    }

    /** The occupations when the shell's levels share equally what the lower ones leave. */
    ToDoubleFunction<Level> filledWith(double particles) {
        double shared = (particles - below) / (closed - below);
        return level -> level.isDegenerateWith(highest) ? shared : level.energy() < highest.energy() ? 1 : 0;
    }
}
