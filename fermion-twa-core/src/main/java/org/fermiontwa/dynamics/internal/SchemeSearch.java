package org.fermiontwa.dynamics.internal;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Finds the scheme and step that cross an interval most cheaply. Each scheme is tried against a reference solution, its
 * step is corrected from the error, and the cheapest trial within the budget is kept. Not thread-safe.
 */
final class SchemeSearch {
    private static final int TRIALS_PER_SCHEME = 4;

    /** The factor by which steps are lengthened in the search for the shortest ones that are cheaper than the best. */
    private static final double SEARCH_FACTOR = 1.03;

    /** A scheme that keeps losing is tried ever more rarely, but at least once in so many searches. */
    private static final int LONGEST_PAUSE = 16;

    private final List<? extends Integrator.Scheme> schemes;
    private final Trials<?> trials;
    private final Timeline timeline;
    private final Effort effort;
    private final DoubleConsumer progress;

    /** For each scheme, the last search that it won, and the next in which it is tried. */
    private final int[] lastWin;

    private final int[] nextTrial;
    private int searches;
    private int winner;
    private double winnersStep = Double.NaN;

    /** The cost of all trials so far. */
    private double spent;

    /** Some steps, and what they give. */
    record Trial(Interval steps, Trials.PilotRun solution) {}

    SchemeSearch(List<? extends Integrator.Scheme> schemes, Trials<?> trials, Task task, Effort effort) {
        this.schemes = schemes;
        this.trials = trials;
        this.effort = effort;
        timeline = task.timeline();
        progress = task.context().progress();
        lastWin = new int[schemes.size()];
        nextTrial = new int[schemes.size()];
        winner = cheapestOfHighestOrder();
    }

    int cheapestOfHighestOrder() {
        return IntStream.range(0, schemes.size())
                .filter(scheme -> order(scheme) == order(0))
                .boxed()
                .min(Comparator.comparingDouble(this::stepCost))
                .orElseThrow();
    }

    /** Tries the last winner first, since a good incumbent spares the others most of their trials. */
    Trial cheapest(Trials.PilotRun before, Calibration.Reference reference) {
        Interval coarse = reference.coarse().steps;
        Trial best = reference.error() <= coarse.budget() ? reference.coarse() : reference.fine();
        for (int k = 0; k < schemes.size(); k++) {
            // The reference took about half of an interval's work.
            double done = (schemes.size() + k) / (2.0 * schemes.size());
            progress.accept((coarse.start() + done * coarse.length()) / timeline.end());
            int scheme = (winner + k) % schemes.size();
            if ((scheme == winner || searches >= nextTrial[scheme]) && effort.tries(scheme, coarse.scheme())) {
                double guess = order(scheme) == order(0)
                        ? coarse.predictedStep(reference.error(), order(0))
                        : scheme == winner ? winnersStep : Double.NaN;
                best = improved(best, scheme, guess, before, reference.fine());
                nextTrial[scheme] = searches + Math.min(LONGEST_PAUSE, searches - lastWin[scheme]);
            }
        }
        winner = best.steps.scheme();
        winnersStep = best.steps.longestStep();
        lastWin[winner] = searches++;
        return best;
    }

    /** Tries one scheme, from a guess of its step or else from the shortest step that is cheaper than the best. */
    private Trial improved(Trial incumbent, int scheme, double guess, Trials.PilotRun before, Trial reference) {
        Trial best = incumbent;
        double length = best.steps.length();
        double step = guess > 0 ? guess : length * stepCost(scheme) / (2 * best.steps.cost(schemes));
        Interval steps = best.steps.inSteps(timeline, step, scheme);
        // The reference has shown which steps its own scheme needs, and a cheaper one of that order needs no fewer.
        boolean unknown = order(scheme) < order(0) || stepCost(scheme) > stepCost(reference.steps.scheme());
        while (unknown && steps.cost(schemes) >= best.steps.cost(schemes) && step < length) {
            step *= SEARCH_FACTOR;
            steps = steps.inSteps(timeline, step, scheme);
        }
        for (int attempt = 0; attempt < TRIALS_PER_SCHEME; attempt++) {
            double cost = steps.cost(schemes);
            double wholeRun = best.steps.cost(schemes) * timeline.end() / length;
            if (cost >= best.steps.cost(schemes) || spent + cost > effort.trialRuns() * wholeRun) {
                break;
            }
            spent += cost;
            Trials.PilotRun solution = trials.attempt(before, steps);
            double error = solution.distance(reference.solution);
            best = error <= steps.budget() ? new Trial(steps, solution) : best;
            steps = steps.inSteps(timeline, steps.predictedStep(error, order(scheme)), scheme);
        }
        return best;
    }

    private int order(int scheme) {
        return schemes.get(scheme).order();
    }

    private double stepCost(int scheme) {
        return schemes.get(scheme).price() * schemes.get(scheme).stages(1);
    }
}
