package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.fermiontwa.dynamics.internal.SchemeSearch.Trial;

/**
 * Finds the cheapest fixed steps that keep the pilots within the tolerance, one {@link Interval} after another. An
 * interval of length L in a run of length T has the budget tolerance · L/T. First a reference solution is found, by
 * halving steps until that changes little, and then a {@link SchemeSearch} tries others against it. Once two searches
 * agree, their steps are carried over to the next intervals, for as long as their estimated error stays as it was. Not
 * thread-safe.
 */
final class Calibration {
    private static final double TYPICAL_TOLERANCE = 1e-5;

    /** The first step to try at the typical tolerance, times a typical frequency. */
    private static final double FIRST_ANGLE = 0.7;

    /** An interval may be this much longer than usual, so that it does not leave a short remainder. */
    private static final double STRETCH = 1.3;

    /** These bound the outputs of an interval, and the values that a solution holds for them. */
    private static final int MOST_OUTPUTS = 256;

    private static final double MOST_VALUES = 2e6;

    /** No budget is below this for each stage, as no steps could meet it. */
    private static final double ROUNDING_PER_STAGE = 4e-15;

    /** Steps that could be this much longer would make the interval needlessly short, so a few more are tried. */
    private static final double TOO_SHORT = 1.5;

    private static final int MOST_LENGTHENINGS = 3;
    private static final int MOST_ATTEMPTS = 25;

    /** Steps this much shorter than the time reached mean that the motion has run away. */
    private static final double SHORTEST_STEP = 1e-10;

    /** Two searches agree if they find one scheme, and steps within this ratio. */
    private static final double AGREEMENT = 1.3;

    /** Steps are carried over so many intervals after one agreement, and so many after further ones. */
    private static final int CARRIED_AT_FIRST = 3;

    private static final int CARRIED_LATER = 10;

    /**
     * The estimated error of carried steps may reach the budget or that of the last search, whichever is larger. If it
     * falls this much below that of the search, the steps are needlessly short.
     */
    private static final double MOST_FALL = 10;

    /** After this many intervals, the pace so far is taken for that of the whole run. */
    private static final int INTERVALS_FOR_PACE = 200;

    private final Integrator<?> integrator;
    private final int order;
    private final Effort effort;
    private final Timeline timeline;
    private final double tolerance;
    private final Trials<?> trials;
    private final SchemeSearch search;
    private final ErrorNorm.Values initialValues;
    private final int intervalOutputs;
    private final double intervalSteps;
    private final double firstStep;
    private final List<Interval> chosen = new ArrayList<>();

    /** For each pilot, the sums over the chosen intervals. */
    private final double[] absoluteErrors;

    private final double[] indicators;

    /** The pilots at the start of the current interval. */
    private Trials.PilotRun reached;

    private int referenceScheme;
    private double referenceStep;
    private double longestReferenceStep;

    /** What the last search found: its scheme and step, and their estimated error in budgets. */
    private record Found(int scheme, double step, double estimate, boolean agreed) {}

    private Found found = new Found(-1, 0, 0, false);

    /** An interval's accurate solution on fine steps, and the error against it of coarse ones, twice as long. */
    record Reference(Trial fine, Trial coarse, double error) {}

    /** The intervals of a whole run, and what the pilots report on them, as far as the effort allows. */
    record Calibrated(List<Interval> intervals, Schedule.Report report) {}

    /** {@code share} is the part of the task's tolerance that the steps may use. */
    Calibration(Integrator<?> integrator, Task task, Pilots pilots, double share) {
        this.integrator = integrator;
        order = integrator.schemes().get(0).order();
        effort = pilots.effort();
        timeline = task.timeline();
        tolerance = share * task.tolerance();
        trials = new Trials<>(integrator, task, task.kernels(), task.norm(), pilots);
        search = new SchemeSearch(integrator.schemes(), trials, task, effort);
        reached = trials.start();
        initialValues = reached.last(0);
        int count = pilots.batch().count();
        double valuesPerOutput = (1.0 + task.kicks().flows().size()) * count * initialValues.size();
        intervalOutputs = (int) Math.min(MOST_OUTPUTS, MOST_VALUES / valuesPerOutput);
        double refinement = StrictMath.pow(TYPICAL_TOLERANCE / tolerance, 1.0 / order);
        intervalSteps = effort.intervalSteps() * refinement;
        firstStep = Math.min(timeline.end(), FIRST_ANGLE / task.typicalFrequency() / refinement);
        absoluteErrors = new double[count];
        indicators = new double[count];
        // The first scheme rounds least, which the small differences between twins need.
        referenceScheme = effort.isThorough() || !task.kicks().isEmpty() ? 0 : search.cheapestOfHighestOrder();
        referenceStep = firstStep;
    }

    ErrorNorm.Values initialValues() {
        return initialValues;
    }

    /**
     * Goes through the whole run; empty if the pilots do not converge, as when they diverge.
     *
     * @param listener hears each reference solution as it is found
     */
    Optional<Calibrated> run(Consumer<Reference> listener) {
        int toCarry = 0;
        for (double time = 0;
                time < timeline.end();
                time = chosen.get(chosen.size() - 1).end()) {
            if (toCarry > 0 && carryOver(time)) {
                toCarry--;
                continue;
            }
            Optional<Reference> reference = reference(time);
            if (reference.isEmpty()) {
                return Optional.empty();
            }
            listener.accept(reference.get());
            boolean agreedBefore = found.agreed && toCarry == 0;
            choose(reference.get());
            toCarry = !found.agreed || !effort.isThorough() ? 0 : agreedBefore ? CARRIED_LATER : CARRIED_AT_FIRST;
            adjustReference(reference.get());
        }
        return Optional.of(
                new Calibrated(chosen, Schedule.Report.over(chosen, indicators, absoluteErrors, new double[0])));
    }

    /** Adjusts the step until halving it changes little, which makes the halved run a reference. */
    private Optional<Reference> reference(double start) {
        double limit = integrator.longestStep((start + timeline.nextBreak(start)) / 2);
        double step = Math.min(referenceStep, limit);
        boolean mayLengthen = effort.isThorough();
        for (int attempt = 0; attempt < MOST_ATTEMPTS && step > SHORTEST_STEP * start; attempt++) {
            Interval coarse = intervalFrom(start, step);
            Trial fine = new Trial(coarse.refined(2), trials.advance(reached, coarse.refined(2)));
            Trial rough = new Trial(coarse, trials.attempt(reached, coarse));
            double error = rough.solution().distance(fine.solution());
            double better = Math.min(limit, coarse.predictedStep(error / effort.aimedBudgets(order), order));
            mayLengthen &= attempt < MOST_LENGTHENINGS
                    && better > TOO_SHORT * step
                    && coarse.end() < timeline.nextBreak(start);
            if (error <= effort.acceptedBudgets(order) * coarse.budget() && !mayLengthen) {
                return Optional.of(new Reference(fine, rough, error));
            }
            step = better;
        }
        return Optional.empty();
    }

    /** In steps of the reference's scheme. It ends on an output if one lies near, as any other end costs a step. */
    private Interval intervalFrom(double start, double step) {
        double length = intervalSteps * step;
        double[] outputs = timeline.outputs();
        double end = Math.min(
                timeline.nextBreak(start),
                outputs[Math.min(outputs.length - 1, timeline.outputsUpTo(start) + intervalOutputs)]);
        if (start + STRETCH * length < end) {
            int passed = timeline.outputsUpTo(start + length);
            end = passed > 0 && outputs[passed - 1] > start + length / 2 ? outputs[passed - 1] : start + length;
        }
        List<Segment> segments = timeline.segments(start, end, step, referenceScheme);
        double rounding =
                ROUNDING_PER_STAGE * new Interval(segments, 0).refined(2).cost(integrator.schemes());
        return new Interval(segments, Math.max(tolerance * (end - start) / timeline.end(), rounding));
    }

    private void choose(Reference reference) {
        Trial best = search.cheapest(reached, reference);
        Interval steps = best.steps();
        // A brief calibration leaves the estimates to the first real trajectory, which is measured in any case.
        double[] errors = effort.isThorough() ? trials.estimatedErrors(reached, steps, best.solution()) : new double[0];
        keep(best, errors);
        reached = reference.fine().solution();
        double ratio = steps.longestStep() / found.step;
        boolean agrees = steps.scheme() == found.scheme && Math.max(ratio, 1 / ratio) <= AGREEMENT;
        found = new Found(steps.scheme(), steps.longestStep(), largest(errors) / steps.budget(), agrees);
    }

    /** Keeps the last search's steps for one more interval, if their estimated error is as it was. */
    private boolean carryOver(double start) {
        Interval steps = intervalFrom(start, referenceStep).inSteps(timeline, found.step, found.scheme);
        Trials.PilotRun solution = trials.advance(reached, steps);
        double[] errors = trials.estimatedErrors(reached, steps, solution);
        double estimate = largest(errors) / steps.budget();
        boolean holds = estimate <= Math.max(1, found.estimate) && estimate >= found.estimate / MOST_FALL;
        if (holds) {
            keep(new Trial(steps, solution), errors);
            reached = solution;
        }
        return holds;
    }

    private void keep(Trial trial, double[] errors) {
        chosen.add(trial.steps());
        for (int pilot = 0; pilot < errors.length; pilot++) {
            absoluteErrors[pilot] += errors[pilot];
            indicators[pilot] += trial.solution().indicators()[pilot];
        }
    }

    /** Sets the next reference's scheme and first step, and refuses a run whose steps would be too many. */
    private void adjustReference(Reference last) {
        Interval coarse = last.coarse.steps();
        referenceStep = coarse.predictedStep(last.error / effort.aimedBudgets(order), order);
        if (referenceScheme != 0 && found.scheme == 0) {
            referenceScheme = 0;
            referenceStep = Math.max(referenceStep, found.step);
        }
        longestReferenceStep =
                Math.max(longestReferenceStep, Math.min(referenceStep, integrator.longestStep(coarse.start())));
        if (coarse.end() == timeline.nextBreak(coarse.start())) {
            referenceStep = Math.max(referenceStep, firstStep);
        } else if (referenceStep < 2 * coarse.longestStep()) {
            // The steps have stopped growing, so they tell how many the rest will take. The longest so far is used,
            // because the steps of a diverging trajectory shrink, and it must be reported as diverging.
            double goal = chosen.size() < INTERVALS_FOR_PACE ? timeline.nextBreak(coarse.end()) : timeline.end();
            Timeline.requireFeasible((goal - coarse.end()) / longestReferenceStep, timeline.end());
        }
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElse(0);
    }
}
