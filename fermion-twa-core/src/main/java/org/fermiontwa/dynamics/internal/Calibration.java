package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Finds the cheapest fixed steps that keep the pilots within the tolerance, one {@link Interval} after another. An
 * interval of length L in a run of length T has the budget b = tolerance · L/T. First a reference solution is found, by
 * halving steps until that changes little. Then each scheme is tried against it: steps h of order p that err by e are
 * followed by steps h (b/e)^(1/p). The cheapest trial with e ≤ b is kept. Not thread-safe.
 */
final class Calibration<P> {
    private static final double TYPICAL_TOLERANCE = 1e-5;

    /** An interval may be this much longer than that, so that it does not leave a short remainder. */
    private static final double STRETCH = 1.3;

    /** These bound the outputs of an interval, and the values that a solution holds for them. */
    private static final int MOST_OUTPUTS = 256;

    private static final double MOST_VALUES = 2e6;

    /** The first step to try at the typical tolerance, times a typical frequency. */
    private static final double FIRST_ANGLE = 0.7;

    /** No budget is below this for each stage, as no steps could meet it. */
    private static final double ROUNDING_PER_STAGE = 4e-15;

    /** Steps that could be this much longer would make the interval needlessly short, so the search goes on. */
    private static final double TOO_SHORT = 1.5;

    private static final int MOST_LENGTHENINGS = 3;
    private static final int MOST_ATTEMPTS = 25;
    private static final int TRIALS_PER_SCHEME = 4;

    /** Steps this much shorter than the time reached mean that the motion has run away. */
    private static final double SHORTEST_STEP = 1e-10;

    /** A predicted step aims just below the budget, and changes by bounded factors, as the error law is asymptotic. */
    private static final double SAFETY = 0.99;

    private static final double MOST_SHRINKAGE = 0.2;
    private static final double MOST_GROWTH = 4;

    /** Below this share of the budget the scheme is all but exact, and its steps may grow much faster. */
    private static final double NEARLY_EXACT = 1e-6;

    private static final double MOST_GROWTH_IF_EXACT = 50;

    /** The factor by which steps are lengthened in the search for the shortest ones that are cheaper than the best. */
    private static final double SEARCH_FACTOR = 1.03;

    /** After this many intervals, the pace so far is taken for that of the whole run. */
    private static final int INTERVALS_FOR_PACE = 200;

    /** A scheme that keeps losing is tried ever more rarely, but at least once in so many intervals. */
    private static final int LONGEST_PAUSE = 16;

    private final Integrator<P> integrator;
    private final List<? extends Integrator.Scheme> schemes;
    private final Effort effort;
    private final DoubleConsumer progress;
    private final Trials<P> trials;
    private final ErrorNorm.Values initialValues;
    private final int intervalOutputs;
    private final Timeline timeline;
    private final double tolerance;
    private final double firstStep;
    private final double intervalSteps;
    private final List<Interval> chosen = new ArrayList<>();

    /** For each scheme, the last interval that it won, and the next in which it is tried. */
    private final int[] lastWin;

    private final int[] nextTrial;

    /** The accurate solution up to the start of the current interval. */
    private Trials.Solution reached = Trials.Solution.INITIAL;

    private int referenceScheme;

    /** The cost of all trials so far, references aside. */
    private double spent;

    /** An interval's accurate solution on {@code fine} steps, and that on {@code coarse} ones, twice as long. */
    record Reference(Interval fine, Trials.Solution solution, Interval coarse, Trials.Solution rough, double error) {}

    /** {@code share} is the part of the task's tolerance that the steps may use. */
    Calibration(Integrator<P> integrator, Task task, Pilots pilots, double share) {
        this.integrator = integrator;
        schemes = integrator.schemes();
        effort = pilots.effort();
        progress = task.context().progress();
        trials = new Trials<>(integrator, task, task.kernels(), task.norm(), pilots);
        initialValues = trials.initialValues();
        double values = (double) initialValues.size() * pilots.batch().count();
        intervalOutputs = (int) Math.min(MOST_OUTPUTS, MOST_VALUES / values);
        timeline = task.timeline();
        tolerance = share * task.tolerance();
        double typicalSteps = StrictMath.pow(TYPICAL_TOLERANCE / tolerance, 1.0 / order(0));
        firstStep = Math.min(timeline.end(), FIRST_ANGLE / task.typicalFrequency() / typicalSteps);
        intervalSteps = effort.intervalSteps() * typicalSteps;
        lastWin = new int[schemes.size()];
        nextTrial = new int[schemes.size()];
        // The first scheme rounds least, which the small differences between twins need.
        referenceScheme = effort.isThorough() || !task.kicks().isEmpty() ? 0 : cheapestOfHighestOrder();
    }

    ErrorNorm.Values initialValues() {
        return initialValues;
    }

    /**
     * The intervals of the whole run; empty if the pilots do not converge, as when they diverge.
     *
     * @param listener hears each reference solution as it is found
     */
    Optional<List<Interval>> intervals(Consumer<Reference> listener) {
        double step = firstStep;
        double longest = 0;
        for (double time = 0; time < timeline.end(); ) {
            Optional<Reference> found = reference(time, step);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            Reference reference = found.get();
            listener.accept(reference);
            Interval best = cheapest(reference);
            chosen.add(best);
            reached = reference.solution;
            step = predictedStep(reference.coarse, reference.error / effort.aimedBudgets(order(0)));
            if (referenceScheme != 0 && best.scheme() == 0) {
                referenceScheme = 0;
                step = Math.max(step, best.longestStep());
            }
            longest = Math.max(longest, Math.min(step, integrator.longestStep(time)));
            time = reference.fine.end();
            if (time == timeline.nextBreak(reference.fine.start())) {
                step = Math.max(step, firstStep);
            } else if (step < 2 * reference.coarse.longestStep()) {
                // The steps have stopped growing, so they tell how many the rest will take. The longest so far is
                // used, because the steps of a diverging trajectory shrink, and it must be reported as diverging.
                double goal = chosen.size() < INTERVALS_FOR_PACE ? timeline.nextBreak(time) : timeline.end();
                Timeline.requireFeasible((goal - time) / longest, timeline.end());
            }
        }
        return Optional.of(chosen);
    }

    /** Adjusts the step until halving it changes little, which makes the halved run a reference. */
    private Optional<Reference> reference(double start, double guess) {
        double limit = integrator.longestStep((start + timeline.nextBreak(start)) / 2);
        double step = Math.min(guess, limit);
        boolean shrunk = false;
        for (int attempt = 0; attempt < MOST_ATTEMPTS && step > SHORTEST_STEP * start; attempt++) {
            double end = intervalEnd(start, step);
            Interval unbudgeted = new Interval(timeline.segments(start, end, step, referenceScheme), 0);
            double budget = Math.max(
                    tolerance * (end - start) / timeline.end(), ROUNDING_PER_STAGE * cost(unbudgeted.refined(2)));
            Interval coarse = new Interval(unbudgeted.segments(), budget);
            Interval fine = coarse.refined(2);
            Trials.Solution solution = trials.advance(reached, fine);
            Trials.Solution rough = trials.attempt(reached, coarse);
            double error = rough.distance(solution);
            double better = Math.min(limit, predictedStep(coarse, error / effort.aimedBudgets(order(0))));
            boolean tooShort = effort.isThorough()
                    && !shrunk
                    && attempt < MOST_LENGTHENINGS
                    && better > TOO_SHORT * step
                    && end < timeline.nextBreak(start);
            if (error <= effort.acceptedBudgets(order(0)) * budget && !tooShort) {
                return Optional.of(new Reference(fine, solution, coarse, rough, error));
            }
            shrunk |= !tooShort;
            step = better;
        }
        return Optional.empty();
    }

    /** It is an output if one lies near, since ending anywhere else costs a further step. */
    private double intervalEnd(double start, double step) {
        double length = intervalSteps * step;
        double[] outputs = timeline.outputs();
        double latest = Math.min(
                timeline.nextBreak(start),
                outputs[Math.min(outputs.length - 1, timeline.outputsUpTo(start) + intervalOutputs)]);
        if (start + STRETCH * length >= latest) {
            return latest;
        }
        int passed = timeline.outputsUpTo(start + length);
        return passed > 0 && outputs[passed - 1] > start + length / 2 ? outputs[passed - 1] : start + length;
    }

    /** Tries the last interval's scheme first, since a good incumbent spares the others most of their trials. */
    private Interval cheapest(Reference reference) {
        Interval best = reference.error <= reference.coarse.budget() ? reference.coarse : reference.fine;
        int now = chosen.size();
        int favourite = now > 0 ? chosen.get(now - 1).scheme() : cheapestOfHighestOrder();
        double length = best.end() - best.start();
        for (int k = 0; k < schemes.size(); k++) {
            progress.accept((best.start() + length * (schemes.size() + k) / (2 * schemes.size())) / timeline.end());
            int scheme = (favourite + k) % schemes.size();
            if ((scheme == favourite || now >= nextTrial[scheme]) && effort.tries(scheme, referenceScheme)) {
                double guess = order(scheme) == order(0)
                        ? predictedStep(reference.coarse, reference.error)
                        : scheme == favourite ? chosen.get(now - 1).longestStep() : Double.NaN;
                best = improved(best, scheme, guess, reference.solution);
                nextTrial[scheme] = now + Math.min(LONGEST_PAUSE, now - lastWin[scheme]);
            }
        }
        lastWin[best.scheme()] = now;
        return best;
    }

    private int cheapestOfHighestOrder() {
        return IntStream.range(0, schemes.size())
                .filter(scheme -> order(scheme) == order(0))
                .boxed()
                .min(Comparator.comparingDouble(scheme -> cost(scheme, 1)))
                .orElseThrow();
    }

    /** Tries one scheme, from a guess of its step or else from the shortest step that is cheaper than the best. */
    private Interval improved(Interval incumbent, int scheme, double guess, Trials.Solution reference) {
        Interval best = incumbent;
        double length = best.end() - best.start();
        double step = guess > 0 ? guess : length * cost(scheme, 1) / (2 * cost(best));
        Interval trial = inSteps(best, step, scheme);
        // The reference has shown which steps its own scheme needs, and a cheaper one of that order needs no fewer.
        boolean mayTakeFewer = order(scheme) < order(0) || cost(scheme, 1) > cost(referenceScheme, 1);
        while (mayTakeFewer && cost(trial) >= cost(best) && step < length) {
            step *= SEARCH_FACTOR;
            trial = inSteps(best, step, scheme);
        }
        for (int attempt = 0; attempt < TRIALS_PER_SCHEME && cost(trial) < cost(best); attempt++) {
            if (spent + cost(trial) > effort.trialRuns() * cost(best) * timeline.end() / length) {
                break;
            }
            spent += cost(trial);
            double error = trials.attempt(reached, trial).distance(reference);
            best = error <= trial.budget() ? trial : best;
            trial = inSteps(best, predictedStep(trial, error), scheme);
        }
        return best;
    }

    private Interval inSteps(Interval interval, double step, int scheme) {
        return new Interval(timeline.segments(interval.start(), interval.end(), step, scheme), interval.budget());
    }

    /** The step that would just use up the budget. */
    private double predictedStep(Interval interval, double error) {
        double factor = SAFETY * StrictMath.pow(interval.budget() / error, 1.0 / order(interval.scheme()));
        double most = error < NEARLY_EXACT * interval.budget() ? MOST_GROWTH_IF_EXACT : MOST_GROWTH;
        return interval.longestStep() * Math.max(MOST_SHRINKAGE, Math.min(most, factor));
    }

    private int order(int scheme) {
        return schemes.get(scheme).order();
    }

    private double cost(Interval interval) {
        return interval.cost(schemes);
    }

    private double cost(int scheme, int steps) {
        return schemes.get(scheme).price() * schemes.get(scheme).stages(steps);
    }
}
