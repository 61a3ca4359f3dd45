package org.fermiontwa.dynamics.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fermiontwa.state.internal.Start;

/**
 * Keeps checking the steps that pilots have proposed. The indices are cut into blocks, and the first batch of each
 * measures its own error; the block takes whatever steps that batch needs. Every other trajectory is watched by its
 * strain. Thread-safe.
 */
final class Supervisor implements Propagator {
    private static final int BLOCK = 512;
    private static final int BLOCKS_REMEMBERED = 256;

    private final Crew<?> proposed;
    private final long origin;
    private final long runLength;
    private final boolean audits;
    private final Map<Long, Crew<?>> byBlock = new ConcurrentHashMap<>();

    private Supervisor(Task task, Start start, Plan<?> plan, long origin, long runLength, boolean piloted) {

        this.origin = origin;
        this.runLength = runLength;
        proposed = new Crew<>(task, start, plan, runLength);
        audits = plan.hasFixedSteps() && !piloted;
    }

    /** For any trajectories. */
    static Propagator auditing(Task task, Start start, Plan<?> plan) {
        return auditing(task, start, plan, 0, Long.MAX_VALUE);
    }

    /** For {@code count} trajectories from {@code first}. */
    static Propagator auditing(Task task, Start start, Plan<?> plan, long first, long count) {
        return new Supervisor(task, start, plan, first, count, false);
    }

    /** For the plan's own pilots, on which it has been measured already. */
    static Propagator trusting(Task task, Start pilots, Plan<?> plan, int count) {
        return new Supervisor(task, pilots, plan, 0, count, true);
    }

    @Override
    public int lanes() {
        return proposed.lanes();
    }

    @Override
    public void run(long first, long count, Observer observer) {
        for (long next = first; next < first + count; ) {
            long done = (next - origin) / BLOCK * BLOCK;
            Batch lead = new Batch(origin + done, (int) Math.min(lanes(), runLength - done));
            Batch batch =
                    new Batch(next, (int) Math.min(lanes(), Math.min(first + count, lead.first() + BLOCK) - next));
            Crew<?> crew = audits ? byBlock.get(lead.first()) : proposed;
            boolean leads = crew == null && batch.equals(lead);
            if (crew == null) {
                crew = proposed.verify(lead, leads ? observer : Observer.NONE);
                remember(lead.first(), crew);
            }
            if (!leads) {
                crew.run(batch, observer, true);
            }
            for (long end = next + batch.count(); next < end; next++) {
                observer.accept(next);
            }
        }
    }

    /** A block that is forgotten is verified again, to the same steps. */
    private void remember(long block, Crew<?> crew) {
        if (byBlock.size() >= BLOCKS_REMEMBERED) {
            byBlock.clear();
        }
        byBlock.put(block, crew);
    }

    @Override
    public String toString() {
        return proposed.plan().course().toString();
    }
}
