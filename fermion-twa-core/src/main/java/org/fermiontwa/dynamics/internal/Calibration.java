package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the cheapest fixed steps that keep pilot trajectories within the tolerance. Trajectories share those steps, so
 * propagators are computed once and nothing depends on threads. Each {@link Window} starts from the accurate solution,
 * and gets the share of the tolerance that its length has of the run.
 */
final class Calibration<L> {
    /** Steps of the most accurate scheme per window, at {@link #TYPICAL_TOLERANCE}. */
    private static final double WINDOW_STEPS = 48;

    /** Bounds the readings that a flight holds. */
    private static final int WINDOW_OUTPUTS = 256;

    private static final double TYPICAL_TOLERANCE = 1e-5;
    private static final double ROUNDING_PER_STAGE = 4e-15;
    private static final int MAX_REFINEMENTS = 25;
    private static final int MAX_TRIALS = 4;

    /** After this many windows, the pace so far is taken for that of the whole run. */
    private static final int TELLING_WINDOWS = 200;

    private static final int LONGEST_REST = 16;

    private final List<? extends Integrator.Scheme> schemes;
    private final Pilots<L> pilots;
    private final Timeline timeline;
    private final double tolerance;
    private final double windowSteps;
    private final List<Window> windows = new ArrayList<>();

    /** For each scheme, the last window that it won, and the next in which it is tried. */
    private final int[] lastWin;

    private final int[] nextTrial;

    /** A window's accurate solution, and the error that twice as long steps of the first scheme make against that. */
    private record Reference(Window fine, Pilots.Flight flight, Window coarse, double error) {
        double start() {
            return fine.segments().get(0).start();
        }

        double end() {
            return fine.segments().get(fine.segments().size() - 1).end();
        }
    }

    Calibration(Pilots<L> pilots, Timeline timeline, double tolerance) {
        schemes = pilots.integrator().schemes();
        this.pilots = pilots;
        this.timeline = timeline;
        this.tolerance = tolerance;
        windowSteps = WINDOW_STEPS
                * StrictMath.pow(
                        TYPICAL_TOLERANCE / tolerance, 1.0 / schemes.get(0).order());
        lastWin = new int[schemes.size()];
        nextTrial = new int[schemes.size()];
    }

    /** The windows of the whole run; empty if the pilots do not converge, as when they diverge. */
    Optional<List<Window>> windows(double firstStep) {
        double step = firstStep;
        double longest = 0;
        for (double time = 0; time < timeline.end(); ) {
            Optional<Reference> found = converge(time, step);
            if (found.isEmpty()) {
                return Optional.empty();
            }
            Reference reference = found.get();
            windows.add(cheapest(reference));
            pilots.parkAfter(reference.flight);
            step = predicted(reference.coarse, reference.error);
            longest = Math.max(longest, Math.min(step, pilots.integrator().longestStep(time)));
            time = reference.end();
            if (time == timeline.nextBreak(reference.start())) {
                step = Math.max(step, firstStep);
            } else if (step < 2 * reference.coarse.longestStep()) {
                // The steps have settled. Those of a runaway shrink, and it must be reported as what it is.
                double stretches = windows.size() < TELLING_WINDOWS ? timeline.nextBreak(time) : timeline.end();
                Timeline.requireFeasible((stretches - time) / longest, timeline.end());
            }
        }
        return Optional.of(windows);
    }

    /** Adjusts the step until halving it changes little, which makes the halved run a reference. */
    private Optional<Reference> converge(double start, double guess) {
        double limit = pilots.integrator().longestStep((start + timeline.nextBreak(start)) / 2);
        double step = Math.min(guess, limit);
        boolean shrunk = false;
        for (int attempt = 0; attempt < MAX_REFINEMENTS && step > 1e-10 * start; attempt++) {
            double end = windowEnd(start, step);
            List<Segment> steps = timeline.segments(start, end, step, 0);
            List<Segment> halved = steps.stream()
                    .map(s -> new Segment(s.start(), s.end(), 2 * s.steps(), 0))
                    .toList();
            double budget = Math.max(tolerance * (end - start) / timeline.end(), ROUNDING_PER_STAGE * cost(halved));
            Window coarse = new Window(steps, budget);
            Pilots.Flight flight = pilots.fly(halved, true);
            double error = pilots.fly(steps, false).distance(flight);
            double better = Math.min(limit, predicted(coarse, error));
            boolean tooShort = !shrunk && attempt < 3 && better > 1.5 * step && end < timeline.nextBreak(start);
            if (error <= 4 * budget && !tooShort) {
                return Optional.of(new Reference(new Window(halved, budget), flight, coarse, error));
            }
            shrunk |= !tooShort;
            step = better;
        }
        return Optional.empty();
    }

    private double windowEnd(double start, double step) {
        double length = windowSteps * step;
        double[] outputs = timeline.outputs();
        double latest = Math.min(
                timeline.nextBreak(start),
                outputs[Math.min(outputs.length - 1, timeline.outputsUpTo(start) + WINDOW_OUTPUTS)]);
        if (start + 1.3 * length >= latest) {
            return latest;
        }
        int passed = timeline.outputsUpTo(start + length);
        return passed > 0 && outputs[passed - 1] > start + length / 2 ? outputs[passed - 1] : start + length;
    }

    /** Tries the last winner first. A scheme that keeps losing is tried ever more rarely. */
    private Window cheapest(Reference reference) {
        Window best = reference.error <= reference.coarse.budget() ? reference.coarse : reference.fine;
        int now = windows.size();
        int favourite = now > 0
                ? windows.get(now - 1).scheme()
                : IntStream.range(0, schemes.size())
                        .filter(this::isOfHighestOrder)
                        .boxed()
                        .min(Comparator.comparingDouble(scheme -> cost(scheme, 1)))
                        .orElseThrow();
        for (int k = 0; k < schemes.size(); k++) {
            int scheme = (favourite + k) % schemes.size();
            if (scheme == favourite || now >= nextTrial[scheme]) {
                double guess = isOfHighestOrder(scheme)
                        ? predicted(reference.coarse, reference.error)
                        : scheme == favourite ? windows.get(now - 1).longestStep() : Double.NaN;
                best = improve(best, scheme, guess, reference);
                nextTrial[scheme] = now + Math.min(LONGEST_REST, now - lastWin[scheme]);
            }
        }
        lastWin[best.scheme()] = now;
        return best;
    }

    private boolean isOfHighestOrder(int scheme) {
        return schemes.get(scheme).order() == schemes.get(0).order();
    }

    /** With no guess, it starts from the shortest steps that are cheaper than the best so far. */
    private Window improve(Window incumbent, int scheme, double guess, Reference reference) {
        Window best = incumbent;
        double length = reference.end() - reference.start();
        double step = guess > 0 ? guess : length * cost(scheme, 1) / (2.0 * cost(best.segments()));
        List<Segment> trial = timeline.segments(reference.start(), reference.end(), step, scheme);
        while (!isOfHighestOrder(scheme) && cost(trial) >= cost(best.segments()) && step < length) {
            step *= 1.03;
            trial = timeline.segments(reference.start(), reference.end(), step, scheme);
        }
        for (int attempt = 0; attempt < MAX_TRIALS && cost(trial) < cost(best.segments()); attempt++) {
            Window tried = new Window(trial, best.budget());
            double error = pilots.fly(trial, false).distance(reference.flight);
            best = error <= tried.budget() ? tried : best;
            trial = timeline.segments(reference.start(), reference.end(), predicted(tried, error), scheme);
        }
        return best;
    }

    /** The step that would just use up a window's budget. */
    private double predicted(Window window, double error) {
        double factor = 0.99
                * StrictMath.pow(
                        window.budget() / error,
                        1.0 / schemes.get(window.scheme()).order());
        return window.longestStep() * Math.max(0.2, Math.min(error < 1e-6 * window.budget() ? 50 : 4, factor));
    }

    private double cost(List<Segment> course) {
        return course.stream()
                .mapToDouble(segment -> cost(segment.scheme(), segment.steps()))
                .sum();
    }

    private double cost(int scheme, int steps) {
        return schemes.get(scheme).price() * schemes.get(scheme).stages(steps);
    }
}
