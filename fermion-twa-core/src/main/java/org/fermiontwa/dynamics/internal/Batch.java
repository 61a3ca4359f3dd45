package org.fermiontwa.dynamics.internal;

import java.util.List;
import java.util.stream.IntStream;

/** The consecutive trajectories from index {@code first}. */
public record Batch(long first, int count) {
    /** The same trajectories, at most {@code lanes} at a time. */
    List<Batch> cut(int lanes) {
        return IntStream.iterate(0, done -> done < count, done -> done + lanes)
                .mapToObj(done -> new Batch(first + done, Math.min(lanes, count - done)))
                .toList();
    }
}
