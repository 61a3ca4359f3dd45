package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.state.internal.Start;

/**
 * A course, with what its pilots showed of the two signs of error. Thread-safe.
 *
 * @param strainLimit the strain up to which a trajectory is like the pilots
 * @param allowedError the estimated error, in budgets of the course, that stands for the tolerance
 */
record Plan<L>(Course<L> course, double strainLimit, double allowedError) {
    /** Where a scheme beats its nominal order, Richardson's estimate is too high. It is trusted to within this. */
    private static final double MOST_OVERESTIMATE = 4;

    /** A trajectory may be this many tolerances off, and a batch on average half as many. */
    private static final double SLACK = 3;

    /**
     * Picks the path, and calibrates it on some trajectories.
     *
     * @param share the part of the tolerance that the pilots may use
     */
    static Plan<?> calibrated(Task task, Start start, Batch pilots, double share) {
        return task.fast(null)
                .<Plan<?>>flatMap(integrator -> calibrated(integrator, task, start, pilots, share))
                .orElseGet(() -> uncalibrated(new GeneralIntegrator(task), task));
    }

    private static <L> Optional<Plan<L>> calibrated(
            Integrator<L> integrator, Task task, Start start, Batch pilots, double share) {
        if (integrator.schemes().isEmpty()) {
            return Optional.of(uncalibrated(integrator, task));
        }
        Timeline timeline = task.timeline();
        Gauge gauge = new Gauge(task.layout());
        double used = task.isRounded() ? Rounding.SHARE * share : share;
        Optional<Course<L>> course = new Calibration<>(
                        new Pilots<>(integrator, task.kernels(), gauge, start, pilots),
                        timeline,
                        used * task.tolerance())
                .windows(Math.min(timeline.end(), 0.4 / task.strength()))
                .map(windows -> new Course<>(integrator, task.working(), timeline, gauge, windows));
        if (task.isRounded()) {
            course.ifPresent(found -> Rounding.requireWithin(task, found, start, pilots));
        }
        return course.flatMap(found -> gauged(found, start, pilots, used, task.tolerance()));
    }

    private static <L> Optional<Plan<L>> gauged(
            Course<L> course, Start start, Batch pilots, double share, double tolerance) {
        Integrator.Worker<L> worker = course.worker(start, pilots.count());
        // An indicator this far below the tolerance is rounding, or harmless.
        double strain = 1e-6 * tolerance * tolerance;
        double error = 1;
        for (Batch batch : pilots.cut(worker.lanes())) {
            Course.Report report = course.check(worker, batch, Propagator.Observer.NONE);
            strain = Math.max(strain, largest(report.strains()));
            error = Math.max(error, Math.min(MOST_OVERESTIMATE, largest(report.errors())));
        }
        return Double.isFinite(strain)
                ? Optional.of(new Plan<>(course, course.integrator().strainSlack() * strain, error / share))
                : Optional.empty();
    }

    /** Nothing would measure its rounding, so it stays in double precision. */
    private static <L> Plan<L> uncalibrated(Integrator<L> integrator, Task task) {
        Timeline timeline = task.timeline();
        List<Window> whole = List.of(new Window(timeline.segments(), task.tolerance()));
        return new Plan<>(
                new Course<>(integrator, task.kernels(), timeline, new Gauge(task.layout()), whole),
                Double.MAX_VALUE,
                1);
    }

    /** These steps for another Hamiltonian, if it takes the same path. They remain to be checked. */
    Optional<Plan<?>> lentTo(Task task, Timeline own) {
        if (!hasFixedSteps()
                || !Arrays.equals(own.breakpoints(), task.timeline().breakpoints())) {
            return Optional.empty();
        }
        return task.fast(course.integrator())
                .filter(other -> other.schemes().equals(course.integrator().schemes()))
                .map(other -> new Plan<>(
                        new Course<>(
                                other, task.working(), task.timeline(), new Gauge(task.layout()), course.windows()),
                        strainLimit,
                        allowedError));
    }

    /** Whether the steps were chosen beforehand, and so can be wrong for a trajectory. */
    boolean hasFixedSteps() {
        return !course.integrator().schemes().isEmpty();
    }

    Plan<L> finer() {
        return new Plan<>(course.finer(), strainLimit, allowedError);
    }

    /** Runs a batch with a check. If it passes, this plan, widened to the strains that were seen. */
    Optional<Plan<L>> confirmedBy(Integrator.Worker<L> worker, Batch batch, Propagator.Observer observer) {
        Course.Report report;
        try {
            report = course.check(worker, batch, observer);
        } catch (DivergenceException perhapsFromTheSteps) {
            // If the motion itself is to blame, the last resort will say so again.
            return Optional.empty();
        }
        double strain = course.integrator().strainSlack() * largest(report.strains());
        boolean holds = Double.isFinite(strain)
                && largest(report.errors()) <= SLACK * allowedError
                && Arrays.stream(report.errors()).average().orElseThrow() <= SLACK / 2 * allowedError;
        return holds ? Optional.of(new Plan<>(course, Math.max(strainLimit, strain), allowedError)) : Optional.empty();
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }
}
