package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fermiontwa.state.internal.Start;

/**
 * A schedule, with the two limits by which {@link StepControl} judges it on other trajectories. Thread-safe.
 *
 * @param indicatorLimit the error indicator up to which a trajectory counts as like those that were measured
 * @param allowedError the estimated error that stands for one tolerance, in units of the schedule's budget
 */
record Proposal(Schedule<?> schedule, double indicatorLimit, double allowedError) {
    /**
     * Where a scheme beats its nominal order, Richardson's estimate is too high. The pilots show by how much: in the
     * intervals that were searched, their true errors are within the budget. Those to which steps were carried over
     * have only the estimate, and are trusted to be alike. The estimate is discounted by at most this factor.
     */
    private static final double MOST_OVERESTIMATE = 4;

    /** The indicator is a sum of squares. Below the square of this share of the tolerance, it is mere rounding. */
    private static final double NEGLIGIBLE_SHARE = 1e-3;

    /** Orbital steps always need more stages than split steps, so theirs must cost less than this share to be tried. */
    private static final double WORTH_CALIBRATING = 0.6;

    /**
     * Picks the path, and calibrates its steps. The general path takes over if there is no other, or if the pilots do
     * not converge.
     *
     * @param share the part of the tolerance that the pilots may use
     */
    static Proposal calibrate(Task task, Pilots pilots, double share) {
        return PathChoice.fast(task, null)
                .flatMap(integrator -> calibrate(integrator, task, pilots, share)
                        .map(found -> found.orCheaper(integrator, task, pilots, share)))
                .orElseGet(() -> uncalibrated(PathChoice.adaptive(task, pilots), task, pilots));
    }

    /** Calibrates another path too, if there is one with much cheaper stages, and keeps that which costs less. */
    private Proposal orCheaper(Integrator<?> picked, Task task, Pilots pilots, double share) {
        return PathChoice.alternative(task, picked, pilots.start(), Long.MAX_VALUE, WORTH_CALIBRATING)
                .flatMap(other -> calibrate(other.integrator(), task.afterStart(), pilots, share)
                        .filter(found -> found.schedule.task().isSinglePrecision()
                                        == schedule.task().isSinglePrecision()
                                && other.stageCost() * found.schedule.cost() < schedule.cost()))
                .orElse(this);
    }

    private static <P> Optional<Proposal> calibrate(Integrator<P> integrator, Task task, Pilots pilots, double share) {
        if (integrator.schemes().isEmpty()) {
            return Optional.of(uncalibrated(integrator, task, pilots));
        }
        double used = task.isSinglePrecision() ? Rounding.SHARE * share : share;
        Optional<Calibration.Calibrated> found = new Calibration(integrator, task, pilots, used).run(reference -> {});
        if (found.isEmpty()) {
            return Optional.empty();
        }
        List<Interval> intervals = found.get().intervals();
        if (task.isSinglePrecision() && !Rounding.isWithin(integrator, task, intervals, pilots)) {
            return Optional.of(calibrate(task.inDoublePrecision(), pilots, share));
        }
        Schedule<P> schedule = Schedule.of(
                integrator,
                task,
                task.working(),
                intervals,
                pilots.start(),
                pilots.batch().count());
        double negligible = integrator.indicatorRatio() * Math.pow(NEGLIGIBLE_SHARE * task.tolerance(), 2);
        double overestimate = Math.max(
                1, Math.min(MOST_OVERESTIMATE, largest(found.get().report().errors())));
        return Optional.of(new Proposal(schedule, negligible, overestimate / used)
                .admitting(found.get().report()));
    }

    /** For an integrator that is exact or adaptive. Nothing would measure its rounding, so it stays in double. */
    static Proposal uncalibrated(Integrator<?> integrator, Task task, Pilots pilots) {
        List<Interval> whole = List.of(new Interval(task.timeline().segments(), task.tolerance()));
        return new Proposal(
                Schedule.of(integrator, task, task.kernels(), whole, pilots.start(), 1), Double.MAX_VALUE, 1);
    }

    /** These steps for another Hamiltonian, if it takes the same path. They remain to be checked. */
    Optional<Proposal> lentTo(Task borrower, Start start) {
        Task task = schedule.task().isSinglePrecision() ? borrower : borrower.inDoublePrecision();
        if (!schedule.hasFixedSteps()
                || !Arrays.equals(
                        schedule.task().timeline().breakpoints(),
                        task.timeline().breakpoints())
                || !Arrays.equals(
                        schedule.task().timeline().cuts(), task.timeline().cuts())) {
            return Optional.empty();
        }
        return PathChoice.fast(task, schedule.integrator())
                .filter(other -> other.schemes().equals(schedule.integrator().schemes()))
                .map(other -> with(Schedule.of(other, task, task.working(), schedule.intervals(), start, 1)));
    }

    Proposal startingFrom(Start start, long count) {
        return with(schedule.startingFrom(start, count));
    }

    Proposal along(Timeline other) {
        return with(schedule.along(other));
    }

    Proposal refined() {
        return with(schedule.refined());
    }

    private Proposal with(Schedule<?> other) {
        return new Proposal(other, indicatorLimit, allowedError);
    }

    /** With the limit widened, so that trajectories like those of a report pass. */
    Proposal admitting(Schedule.Report report) {
        double limit = schedule.integrator().indicatorRatio() * largest(report.indicators());
        return new Proposal(schedule, Math.max(indicatorLimit, limit), allowedError);
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }
}
