package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the cheapest fixed steps that keep pilot trajectories within the tolerance. All trajectories then share those
 * steps, so propagators are computed once and nothing depends on threads.
 *
 * <p>Chaos amplifies any error without bound, so the run is cut into windows of some dozens of steps. Each window
 * starts from the accurate solution and gets the share of the tolerance that its length has of the run.
 */
final class Calibration {
    /** Steps of the most accurate scheme per window, at {@link #TYPICAL_TOLERANCE}. */
    private static final double WINDOW_STEPS = 48;

    private static final double TYPICAL_TOLERANCE = 1e-5;
    private static final double ROUNDING_PER_STAGE = 4e-15;
    private static final int MAX_REFINEMENTS = 25;
    private static final int MAX_TRIALS = 4;
    private static final int MAX_WINDOWS = 100_000;

    private final List<? extends Integrator.Scheme> schemes;
    private final Pilots pilots;
    private final Timeline timeline;
    private final double tolerance;
    private final double windowSteps;

    /** A stretch of time with its accurate solution, and the error that steps of the first scheme made against that. */
    private record Window(List<Segment> course, Pilots.Flight reference, double budget, double step, double error) {
        double start() {
            return course.get(0).start();
        }

        double end() {
            return course.get(course.size() - 1).end();
        }
    }

    Calibration(Integrator integrator, Pilots pilots, Timeline timeline, double tolerance) {
        schemes = integrator.schemes();
        this.pilots = pilots;
        this.timeline = timeline;
        this.tolerance = tolerance;
        windowSteps = WINDOW_STEPS
                * StrictMath.pow(
                        TYPICAL_TOLERANCE / tolerance, 1.0 / schemes.get(0).order());
    }

    /** The course of the whole run; empty if the pilots do not converge, as when they diverge. */
    Optional<List<Segment>> course(double firstStep) {
        List<Segment> course = new ArrayList<>();
        double step = firstStep;
        double time = 0;
        for (int windows = 0; time < timeline.end(); windows++) {
            Optional<Window> found = converge(time, step);
            if (found.isEmpty() || windows == MAX_WINDOWS) {
                return Optional.empty();
            }
            Window window = found.get();
            course.addAll(cheapest(window));
            pilots.parkAfter(window.reference);
            time = window.end();
            step = predicted(0, window.step, window.error, window.budget);
            if (time == timeline.nextBreak(window.start())) {
                step = Math.max(step, firstStep);
            }
        }
        return Optional.of(course);
    }

    /** Adjusts the step until halving it changes little, which makes the halved run a reference. */
    private Optional<Window> converge(double start, double guess) {
        double step = guess;
        boolean shrunk = false;
        for (int attempt = 0; attempt < MAX_REFINEMENTS && step > 1e-9 * start; attempt++) {
            double end = windowEnd(start, step);
            List<Segment> coarse = timeline.segments(start, end, step, 0);
            List<Segment> fine = coarse.stream()
                    .map(s -> new Segment(s.start(), s.end(), 2 * s.steps(), 0))
                    .toList();
            Pilots.Flight reference = pilots.fly(fine);
            double error = pilots.fly(coarse).distance(reference);
            double budget = Math.max(tolerance * (end - start) / timeline.end(), ROUNDING_PER_STAGE * cost(fine));
            double better = predicted(0, longestStep(coarse), error, budget);
            boolean tooShort = !shrunk && attempt < 3 && better > 1.5 * step && end < timeline.nextBreak(start);
            if (error <= 4 * budget && !tooShort) {
                return Optional.of(new Window(fine, reference, budget, longestStep(coarse), error));
            }
            shrunk |= !tooShort;
            step = better;
        }
        return Optional.empty();
    }

    private double windowEnd(double start, double step) {
        double length = windowSteps * step;
        if (start + 1.3 * length >= timeline.nextBreak(start)) {
            return timeline.nextBreak(start);
        }
        return Arrays.stream(timeline.outputs())
                .filter(time -> time > start + length / 2 && time <= start + length)
                .max()
                .orElse(start + length);
    }

    private List<Segment> cheapest(Window window) {
        List<Segment> best = window.course;
        double length = window.end() - window.start();
        for (int scheme = 0; scheme < schemes.size(); scheme++) {
            double step = scheme == 0
                    ? predicted(0, window.step, window.error, window.budget)
                    : length * schemes.get(scheme).stages(1) / (2.0 * cost(best));
            List<Segment> trial = timeline.segments(window.start(), window.end(), step, scheme);
            while (cost(trial) >= cost(best) && step < length) {
                step *= 1.03;
                trial = timeline.segments(window.start(), window.end(), step, scheme);
            }
            for (int attempt = 0; attempt < MAX_TRIALS && cost(trial) < cost(best); attempt++) {
                double error = pilots.fly(trial).distance(window.reference);
                best = error <= window.budget ? trial : best;
                step = predicted(scheme, longestStep(trial), error, window.budget);
                trial = timeline.segments(window.start(), window.end(), step, scheme);
            }
        }
        return best;
    }

    private double predicted(int scheme, double step, double error, double budget) {
        double factor =
                0.99 * StrictMath.pow(budget / error, 1.0 / schemes.get(scheme).order());
        return step * Math.max(0.2, Math.min(error < 1e-6 * budget ? 50 : 4, factor));
    }

    private static double longestStep(List<Segment> course) {
        return course.stream().mapToDouble(Segment::step).max().orElseThrow();
    }

    private long cost(List<Segment> course) {
        return course.stream()
                .mapToLong(segment -> schemes.get(segment.scheme()).stages(segment.steps()))
                .sum();
    }
}
