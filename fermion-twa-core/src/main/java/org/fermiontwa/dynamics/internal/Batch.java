package org.fermiontwa.dynamics.internal;

import java.util.List;
import java.util.stream.IntStream;

/** The consecutive trajectories from index {@code first}. */
public record Batch(long first, int count) {
    /** The same trajectories, at most {@code batchSize} at a time. */
    List<Batch> cut(int batchSize) {
        return IntStream.iterate(0, done -> done < count, done -> done + batchSize)
                .mapToObj(done -> new Batch(first + done, Math.min(batchSize, count - done)))
                .toList();
    }
}
