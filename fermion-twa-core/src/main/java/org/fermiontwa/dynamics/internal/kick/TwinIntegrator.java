package org.fermiontwa.dynamics.internal.kick;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Start;
import org.jspecify.annotations.Nullable;

/**
 * A fast path on which each trajectory takes its kicked twins along. They are one state with one set of steps, so the
 * calibration, the checks and any refinement see the derivatives too. Immutable.
 */
public final class TwinIntegrator<L> implements Integrator<List<TwinIntegrator.Piece<L>>> {
    /** The stages between two looks at the twins' separation. A look costs a few. */
    private static final int STAGES_PER_LOOK = 96;

    private final Integrator<L> path;
    private final Kicks kicks;

    /**
     * A part of a segment.
     *
     * @param before the number of kicks that have happened at its start
     * @param after that at its end
     * @param looks whether the separation is looked at when it ends
     */
    public record Piece<L>(L leg, int before, int after, boolean looks) {}

    private TwinIntegrator(Integrator<L> path, Kicks kicks) {
        this.path = path;
        this.kicks = kicks;
    }

    /** The path itself, if there are no kicks. Each kick must be a breakpoint of the timeline, or one of its ends. */
    public static Integrator<?> around(Integrator<?> path, Kicks kicks) {
        return kicks.isEmpty() ? path : new TwinIntegrator<>(path, kicks);
    }

    /** Undoes {@link #around}. */
    public static @Nullable Integrator<?> inside(@Nullable Integrator<?> integrator) {
        return integrator instanceof TwinIntegrator<?> twins ? twins.path : integrator;
    }

    @Override
    public List<? extends Scheme> schemes() {
        return path.schemes();
    }

    @Override
    public List<List<Piece<L>>> prepare(List<Segment> course) {
        List<List<Segment>> cuts = course.stream().map(this::cut).toList();
        List<Segment> parts = cuts.stream().flatMap(List::stream).toList();
        List<L> legs = path.prepare(parts);
        List<Piece<L>> pieces = new ArrayList<>();
        long unseen = 0;
        for (int k = 0; k < parts.size(); k++) {
            Segment part = parts.get(k);
            unseen += watchedStages(part);
            boolean looks =
                    unseen > 0 && (k + 1 == parts.size() || unseen + watchedStages(parts.get(k + 1)) > STAGES_PER_LOOK);
            unseen = looks ? 0 : unseen;
            pieces.add(new Piece<>(legs.get(k), kicks.countUpTo(part.start()), kicks.countUpTo(part.end()), looks));
        }
        Iterator<Piece<L>> next = pieces.iterator();
        return cuts.stream()
                .map(cut -> cut.stream().map(part -> next.next()).toList())
                .toList();
    }

    /** None before the first kick; and none on a path without steps, which is unitary and so separates nothing. */
    private long watchedStages(Segment segment) {
        return schemes().isEmpty() || kicks.countUpTo(segment.start()) == 0
                ? 0
                : schemes().get(segment.scheme()).stages(segment.steps());
    }

    /** The same steps, in parts that are short enough for one look each. */
    private List<Segment> cut(Segment segment) {
        long parts = Math.min(segment.steps(), (watchedStages(segment) + STAGES_PER_LOOK - 1) / STAGES_PER_LOOK);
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
    public Worker<List<Piece<L>>> worker(Start start, long trajectories, Kernels kernels) {
        return new TwinWorker<>(kicks, () -> path.worker(start, trajectories, kernels));
    }

    @Override
    public String describe(Kernels kernels) {
        return path.describe(kernels) + kicks;
    }

    @Override
    public double strainSlack() {
        return path.strainSlack();
    }

    @Override
    public double longestStep(double time) {
        return path.longestStep(time);
    }
}
