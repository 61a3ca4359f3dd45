package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.state.internal.Start;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Accepts or rejects the steps of each trajectory. The steps are fixed beforehand, as a {@link Proposal} from a few
 * pilot trajectories, so that all trajectories share their propagators and none depends on threads. They are then
 * checked in two ways.
 *
 * <ul>
 *   <li>The indices are cut into sections of 512, and the first batch of each measures its error e, by Richardson's
 *       estimate against a run with other steps. The steps are accepted for the whole section if e ≤ 3 tolerances on
 *       each trajectory of that batch, and e ≤ 1.5 on average. Otherwise they are shortened, and the batch is run
 *       again.
 *   <li>Every other trajectory reports an error indicator, which costs almost nothing. If that stands out from those of
 *       the measured trajectories, this one is run again on shorter steps, with its error measured in the same way.
 * </ul>
 *
 * Thread-safe.
 */
final class StepControl implements Propagator {
    private static final Logger LOG = LoggerFactory.getLogger(StepControl.class);

    /** Measuring one batch in so many trajectories costs about a percent. */
    private static final int SECTION_SIZE = 512;

    /** A section that is forgotten is measured again, and gets the same steps. */
    private static final int SECTIONS_REMEMBERED = 256;

    /** The tolerance holds for a typical trajectory, so a single one may be off by several. */
    private static final double WORST_ERROR = 3;

    private static final double MEAN_ERROR = 1.5;

    /** Past this many refinements, a new calibration is cheaper than further guesses. */
    private static final int MOST_REFINEMENTS = 2;

    private final Proposal proposed;
    private final Start start;
    private final long origin;
    private final long runLength;
    private final boolean measuresSections;
    private final int batchSize;
    private final Map<Long, Section> sections = new ConcurrentHashMap<>();

    /** Holds the steps that a section's first batch has accepted. */
    private static final class Section {
        private @Nullable Proposal accepted;
    }

    private StepControl(Proposal proposal, Start start, long origin, long runLength, boolean measuresSections) {
        proposed = proposal.startingFrom(start, runLength);
        this.start = start;
        this.origin = origin;
        this.runLength = runLength;
        this.measuresSections = measuresSections && proposal.schedule().hasFixedSteps();
        batchSize = proposed.schedule().batchSize();
    }

    /** For any trajectories of a start. */
    static Propagator of(Proposal proposal, Start start) {
        return of(proposal, start, 0, Long.MAX_VALUE);
    }

    /** For {@code count} trajectories from index {@code first}. */
    static Propagator of(Proposal proposal, Start start, long first, long count) {
        return new StepControl(proposal, start, first, count, true);
    }

    /** For the proposal's own pilots, whose errors have been measured already. */
    static Propagator ofPilots(Proposal proposal, Pilots pilots) {
        return new StepControl(proposal, pilots.start(), 0, pilots.batch().count(), false);
    }

    @Override
    public int batchSize() {
        return batchSize;
    }

    @Override
    public void run(long first, long count, Observer observer) {
        for (long next = first; next < first + count; ) {
            long before = (next - origin) / SECTION_SIZE * SECTION_SIZE;
            Batch leading = new Batch(origin + before, (int) Math.min(batchSize, runLength - before));
            long end = Math.min(first + count, leading.first() + SECTION_SIZE);
            Batch batch = new Batch(next, (int) Math.min(batchSize, end - next));

            Proposal steps = proposed;
            boolean observed = false;
            if (measuresSections) {
                Section section = sectionFrom(leading.first());
                synchronized (section) {
                    if (section.accepted == null) {
                        observed = batch.equals(leading);
                        section.accepted = refineUntilAccepted(proposed, leading, observed ? observer : Observer.NONE);
                    }
                    steps = section.accepted;
                }
            }
            if (!observed) {
                integrateWithIndicator(steps, batch, observer);
            }
            for (; next < batch.first() + batch.count(); next++) {
                observer.accept(next);
            }
        }
    }

    /** Try, estimate, and accept or refine. The steps that are returned would give the batch the same bits again. */
    private Proposal refineUntilAccepted(Proposal first, Batch batch, Observer observer) {
        Proposal steps = first;
        for (int refinement = 0; refinement <= MOST_REFINEMENTS; refinement++) {
            steps = refinement == 0 ? first : steps.refined();
            Schedule.Report report;
            try {
                report = steps.schedule().integrateAndMeasure(batch, observer);
            } catch (DivergenceException perhapsFromTheSteps) {
                // If the motion itself diverges, the last resort below says so again.
                continue;
            }
            double worst = Arrays.stream(report.errors()).max().orElseThrow();
            double mean = Arrays.stream(report.errors()).average().orElseThrow();
            Proposal widened = steps.admitting(report);
            if (worst <= WORST_ERROR * steps.allowedError()
                    && mean <= MEAN_ERROR * steps.allowedError()
                    && Double.isFinite(widened.indicatorLimit())) {
                steps.schedule().task().norm().observed().noteErrors(report.observedErrors());
                return widened;
            }
        }
        // The batch is unlike the pilots, so it becomes its own. If no fixed steps converge, it gets adaptive ones.
        Proposal own = Proposal.calibrate(
                        proposed.schedule().task().afterStart(), new Pilots(start, batch, Effort.THOROUGH), 1)
                .startingFrom(start, runLength);
        LOG.info("Trajectory {} needs steps of its own: {}", batch.first(), own.schedule());
        for (Batch part : batch.cut(own.schedule().batchSize())) {
            if (own.schedule().hasFixedSteps()) {
                Schedule.Report report = own.schedule().integrateAndMeasure(part, observer);
                requireFinite(report.indicators(), part);
                own.schedule().task().norm().observed().noteErrors(report.observedErrors());
                own = own.admitting(report);
            } else {
                integrateWithIndicator(own, part, observer);
            }
        }
        return own;
    }

    private void integrateWithIndicator(Proposal steps, Batch batch, Observer observer) {
        for (Batch part : batch.cut(steps.schedule().batchSize())) {
            double[] indicators = steps.schedule()
                    .integrate(part, observer, steps.indicatorLimit())
                    .indicators();
            if (!steps.schedule().hasFixedSteps()) {
                requireFinite(indicators, part);
            }
            for (int lane = 0; lane < part.count(); lane++) {
                if (!(indicators[lane] <= steps.indicatorLimit())) {
                    refineUntilAccepted(steps.refined(), new Batch(part.first() + lane, 1), observer);
                }
            }
        }
    }

    /** An indicator is only read at the end, so that is the time at which a divergence is seen. */
    private void requireFinite(double[] indicators, Batch batch) {
        for (int lane = 0; lane < batch.count(); lane++) {
            if (!Double.isFinite(indicators[lane])) {
                double end = proposed.schedule().task().timeline().end();
                throw new DivergenceException("The classical motion", batch.first() + lane, end);
            }
        }
    }

    private Section sectionFrom(long first) {
        if (sections.size() > SECTIONS_REMEMBERED) {
            sections.clear();
        }
        return sections.computeIfAbsent(first, index -> new Section());
    }

    @Override
    public String toString() {
        return proposed.schedule().toString();
    }
}
