package org.fermiontwa.dynamics.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/**
 * Runs the trajectories of one Hamiltonian within the tolerance. Thread-safe.
 *
 * <p>Pilots only propose the steps. The indices are cut into blocks, and the first batch of each measures its own
 * error; the block takes whatever steps that batch needs. Every other trajectory is watched by its strain. So the steps
 * of a trajectory depend on its index, and never on threads, chunks or resuming.
 */
public final class Propagator {
    private static final int BLOCK = 512;
    private static final int BLOCKS_REMEMBERED = 256;
    private static final int OWN_PILOTS = 4;

    /** The share of the tolerance to calibrate for if the steps will be lent, so that most borrowers can keep them. */
    private static final double MARGIN = 0.5;

    private final Task task;
    private final Crew<?> proposed;
    private final long origin;
    private final long runLength;
    private final boolean verified;
    private final Map<Long, Crew<?>> byBlock = new ConcurrentHashMap<>();

    /** Sees each trajectory at each output time. */
    @FunctionalInterface
    public interface Observer {
        /** Sees nothing. */
        Observer NONE = (trajectory, output, snapshot) -> {};

        /** A trajectory whose steps prove too long is shown again from its first output, which replaces what was seen. */
        void observe(long trajectory, int output, Snapshot snapshot);

        /**
         * Says that what was last seen of a trajectory stands. Trajectories are accepted in order, and at most one batch
         * is open at a time.
         */
        default void accept(long trajectory) {}
    }

    private Propagator(Task task, Start start, Plan<?> plan, long origin, long runLength, boolean piloted) {
        this.task = task;
        this.origin = origin;
        this.runLength = runLength;
        proposed = new Crew<>(task, start, plan, runLength);
        verified = plan.hasFixedSteps() && !piloted;
    }

    /** For any trajectories of {@code start}, with steps proposed by the first few of {@code pilots}. */
    public static Propagator forEnsemble(Task task, Start start, Start pilots, int pilotCount) {
        Plan<?> plan = Plan.calibrated(task, pilots, new Batch(0, pilotCount), 1);
        return new Propagator(task, start, plan, 0, Long.MAX_VALUE, false);
    }

    /** For trajectory 0 alone, which is its own pilot. */
    public static Propagator forOne(Task task, Start start) {
        return new Propagator(task, start, Plan.calibrated(task, start, new Batch(0, 1), 1), 0, 1, true);
    }

    /** For a typical one of many Hamiltonians, whose steps the others {@link #borrow}. */
    public static Propagator toLend(Task task, Start pilots, int pilotCount) {
        Plan<?> plan = Plan.calibrated(task, pilots, new Batch(0, pilotCount), MARGIN);
        return new Propagator(task, pilots, plan, 0, pilotCount, true);
    }

    /** For {@code count} trajectories from {@code first} of another Hamiltonian, on which these steps are verified. */
    public Propagator borrow(Task other, Start start, long first, int count) {
        Plan<?> plan = proposed.plan()
                .lentTo(other, task.timeline())
                .orElseGet(() -> Plan.calibrated(other, start, new Batch(first, Math.min(count, OWN_PILOTS)), 1));
        return new Propagator(other, start, plan, first, count, false);
    }

    /** The number of trajectories that cost no more than one. */
    public int lanes() {
        return proposed.lanes();
    }

    /** Runs {@code count} trajectories from index {@code first}. */
    public void run(long first, long count, Observer observer) {
        for (long next = first; next < first + count; ) {
            long done = (next - origin) / BLOCK * BLOCK;
            Batch lead = new Batch(origin + done, (int) Math.min(lanes(), runLength - done));
            Batch batch =
                    new Batch(next, (int) Math.min(lanes(), Math.min(first + count, lead.first() + BLOCK) - next));
            Crew<?> crew = verified ? byBlock.get(lead.first()) : proposed;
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
