package org.fermiontwa.dynamics.internal.kick;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.LayeredPath;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Start;

/**
 * A fast path that also gives the derivatives by some kicks, as finite differences. A <i>twin</i> of a trajectory is a
 * copy that got a small kick ε, and then follows the same equations: {A(t), B} ≈ (A_twin(t) − A(t))/ε. A trajectory and
 * its twins are one state with one set of steps, so step control sees the derivatives too. Immutable.
 */
public record TwinIntegrator<P>(Integrator<P> path, Kicks kicks)
        implements LayeredPath<List<TwinIntegrator.TwinSegment<P>>> {
    /** The twins' separation is checked once in so many stages, since a check costs as much as a few. */
    private static final int STAGES_PER_CHECK = 96;

    /**
     * A part of a segment.
     *
     * @param before the number of kicks that have happened at its start
     * @param after that at its end
     * @param checks whether the separation is checked when it ends
     */
    public record TwinSegment<P>(P segment, int before, int after, boolean checks) {}

    /** The path itself, if there are no kicks. Each kick must be a breakpoint of the timeline, or one of its ends. */
    public static Integrator<?> around(Integrator<?> path, Kicks kicks) {
        return kicks.isEmpty() ? path : new TwinIntegrator<>(path, kicks);
    }

    @Override
    public List<List<TwinSegment<P>>> prepare(List<Segment> segments) {
        List<List<Segment>> cuts = segments.stream().map(this::cut).toList();
        List<Segment> parts = cuts.stream().flatMap(List::stream).toList();
        List<P> prepared = path.prepare(parts);
        List<TwinSegment<P>> pieces = new ArrayList<>();
        long unchecked = 0;
        for (int k = 0; k < parts.size(); k++) {
            Segment part = parts.get(k);
            unchecked += watchedStages(part);
            boolean checks = unchecked > 0
                    && (k + 1 == parts.size() || unchecked + watchedStages(parts.get(k + 1)) > STAGES_PER_CHECK);
            unchecked = checks ? 0 : unchecked;
            pieces.add(new TwinSegment<>(
                    prepared.get(k), kicks.countUpTo(part.start()), kicks.countUpTo(part.end()), checks));
        }
        Iterator<TwinSegment<P>> next = pieces.iterator();
        return cuts.stream()
                .map(cut -> cut.stream().map(part -> next.next()).toList())
                .toList();
    }

    /** The stages in which twins can drift apart: none before the first kick, and none on the exact, unitary path. */
    private long watchedStages(Segment segment) {
        return schemes().isEmpty() || kicks.countUpTo(segment.start()) == 0
                ? 0
                : schemes().get(segment.scheme()).stages(segment.steps());
    }

    /** The same steps, in parts that are short enough for one check each. */
    private List<Segment> cut(Segment segment) {
        long parts = Math.min(segment.steps(), (watchedStages(segment) + STAGES_PER_CHECK - 1) / STAGES_PER_CHECK);
        List<Segment> cut = new ArrayList<>();
        double start = segment.start();
        int done = 0;
        for (long part = 1; part < parts; part++) {
            int steps = (int) (segment.steps() * part / parts);
            double end = segment.start() + steps * segment.step();
            cut.add(new Segment(start, end, steps - done, segment.scheme()));
            start = end;
            done = steps;
        }
        cut.add(new Segment(start, segment.end(), segment.steps() - done, segment.scheme()));
        return cut;
    }

    @Override
    public Worker<List<TwinSegment<P>>> worker(Start start, long trajectories, Arena arena) {
        // To measure the error of its steps, a worker saves its state, which takes two more copies for a moment.
        kicks.requireRoom(start.shape(), schemes().isEmpty() ? 1 : 3);
        // All twins share the arena, which then knows their total, and pads only once.
        return new TwinWorker<>(kicks, () -> path.worker(start, trajectories, arena));
    }

    @Override
    public String describe(Kernels kernels) {
        return path.describe(kernels) + kicks;
    }
}
