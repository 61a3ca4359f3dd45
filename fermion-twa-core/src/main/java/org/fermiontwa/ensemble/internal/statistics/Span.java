package org.fermiontwa.ensemble.internal.statistics;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;

/** The trajectories with first ≤ index &lt; end; never none. */
public record Span(long first, long end) implements Serializable {
    public Span {
        require(0 <= first && first < end, "The range %s to %s holds no trajectory; give 0 <= first < end", first, end);
    }

    @Override
    public String toString() {
        return "[" + first + ", " + end + ")";
    }
}
