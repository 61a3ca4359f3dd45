package org.fermiontwa.dynamics.internal;

import java.util.List;
import java.util.Optional;
import org.fermiontwa.state.internal.Start;
import org.slf4j.LoggerFactory;

/**
 * Integrates one trajectory, such as that of mean-field theory, whose steps no other will share. It is its own pilot,
 * and the reference solution of its {@link Calibration} is the result. So the steps adapt as it goes, they are checked
 * at every output against steps twice as long, and the whole costs less than two runs on the best fixed steps. It
 * moves in double precision, since measuring the rounding of single precision would cost more than that saves.
 */
final class SingleTrajectory implements Propagator {
    /** There is no time to calibrate two paths. Orbital steps typically need up to three times the stages. */
    private static final double WORTH_CHANGING = 1.0 / 3;

    private final Task task;
    private final Pilots itself;
    private final Integrator<?> integrator;

    private SingleTrajectory(Task task, Start start, Integrator<?> integrator) {
        this.task = task;
        this.integrator = integrator;
        itself = new Pilots(start, new Batch(0, 1), Effort.REFERENCE_ONLY);
    }

    static Propagator of(Task given, Start start) {
        Task task = given.inDoublePrecision();
        Pilots itself = new Pilots(start, 1);
        if (!task.kicks().isEmpty()) {
            // A reference solution keeps only relative derivatives, so a second run must give the true ones.
            return StepControl.ofPilots(Proposal.calibrate(task, itself, 1), itself);
        }
        Integrator<?> picked = PathChoice.fast(task, null).orElseGet(() -> new GeneralIntegrator(task));
        Integrator<?> integrator = PathChoice.alternative(task, picked, start, 1, WORTH_CHANGING)
                .<Integrator<?>>map(PathChoice.Alternative::integrator)
                .orElse(picked);
        return integrator.schemes().isEmpty()
                ? StepControl.ofPilots(Proposal.uncalibrated(integrator, task, itself), itself)
                : new SingleTrajectory(task, start, integrator);
    }

    @Override
    public int batchSize() {
        return 1;
    }

    @Override
    public void run(long first, long count, Observer observer) {
        ErrorNorm norm = task.norm();
        Calibration calibration = new Calibration(integrator, task, itself, 1);
        if (task.timeline().outputAt(0) == 0) {
            observer.observe(0, 0, norm.snapshot(calibration.initialValues()));
        }
        double[][] observedErrors = {{}};
        Optional<Calibration.Calibrated> converged = calibration.run(reference -> {
            Interval fine = reference.fine().steps();
            List<ErrorNorm.Values> values = reference.fine().solution().values().get(0);
            int before = task.timeline().outputsUpTo(fine.start());
            for (int output = before; output < task.timeline().outputsUpTo(fine.end()); output++) {
                observer.observe(0, output, norm.snapshot(values.get(output - before)));
            }

            int order = integrator.schemes().get(fine.scheme()).order();
            observedErrors[0] = norm.plusObservedDifference(
                    observedErrors[0],
                    fine.errorPerDistance(reference.coarse().steps().segments(), order),
                    reference.fine().solution().last(0),
                    reference.coarse().solution().last(0),
                    fine.end());
        });
        if (converged.isPresent()) {
            norm.observed().noteErrors(observedErrors[0]);
            observer.accept(0);
        } else {
            // Adaptive steps on full matrices either get through, or say when the motion diverges.
            Proposal general = Proposal.uncalibrated(new GeneralIntegrator(task), task, itself);
            LoggerFactory.getLogger(SingleTrajectory.class)
                    .info("The fast steps do not converge; taking the general path");
            StepControl.ofPilots(general, itself).run(0, 1, observer);
        }
    }

    @Override
    public String toString() {
        return integrator.describe(task.kernels()) + ", adaptive steps";
    }
}
