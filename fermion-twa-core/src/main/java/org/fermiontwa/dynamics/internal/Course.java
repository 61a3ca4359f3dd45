package org.fermiontwa.dynamics.internal;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Start;
import org.jspecify.annotations.Nullable;

/** The steps of a whole run, prepared for one integrator. Thread-safe. */
final class Course<L> {
    private final Integrator<L> integrator;
    private final Kernels kernels;
    private final Timeline timeline;
    private final Gauge gauge;
    private final List<Window> windows;
    private final List<L> legs;
    private @Nullable List<L> shadows;
    private @Nullable Course<L> finer;

    /**
     * What a flight found in each lane.
     *
     * @param errors the estimated errors, as multiples of the course's budget; zeros unless they were checked
     */
    record Report(double[] strains, double[] errors) {}

    Course(Integrator<L> integrator, Kernels kernels, Timeline timeline, Gauge gauge, List<Window> windows) {
        this.kernels = kernels;
        this.integrator = integrator;
        this.timeline = timeline;
        this.gauge = gauge;
        this.windows = windows;
        legs = integrator.prepare(segments().toList());
    }

    private Stream<Segment> segments() {
        return windows.stream().flatMap(window -> window.segments().stream());
    }

    Integrator<L> integrator() {
        return integrator;
    }

    Integrator.Worker<L> worker(Start start, long trajectories) {
        return integrator.worker(start, trajectories, kernels);
    }

    List<Window> windows() {
        return windows;
    }

    synchronized Course<L> finer() {
        if (finer == null) {
            finer = new Course<>(
                    integrator,
                    kernels,
                    timeline,
                    gauge,
                    windows.stream().map(Window::finer).toList());
        }
        return finer;
    }

    private synchronized List<L> shadows() {
        if (shadows == null) {
            shadows = integrator.prepare(windows.stream().map(Window::shadow).toList());
        }
        return shadows;
    }

    /** Runs a batch. A lane is not observed once its strain has passed the limit. */
    Report fly(Integrator.Worker<L> worker, Batch batch, Propagator.Observer observer, double strainLimit) {
        return fly(worker, batch, observer, strainLimit, List.of());
    }

    /** Runs a batch to the same bits as {@link #fly}, and estimates its errors for two thirds more work. */
    Report check(Integrator.Worker<L> worker, Batch batch, Propagator.Observer observer) {
        return fly(worker, batch, observer, Double.MAX_VALUE, shadows());
    }

    private Report fly(
            Integrator.Worker<L> worker,
            Batch batch,
            Propagator.Observer observer,
            double strainLimit,
            List<L> compared) {
        Report report = new Report(new double[batch.count()], new double[batch.count()]);
        Integrator.checkInterrupt();
        worker.load(batch.first(), batch.count());
        observe(worker, batch, 0, observer, report, strainLimit);
        Iterator<L> ahead = legs.iterator();
        double budget = 0;
        for (int position = 0; position < windows.size(); position++) {
            Window window = windows.get(position);
            List<double[]> expected = compared.isEmpty() ? List.of() : scout(worker, batch, compared.get(position));
            for (Segment segment : window.segments()) {
                worker.advance(ahead.next());
                for (int lane = 0; lane < batch.count(); lane++) {
                    report.strains[lane] += worker.strain(lane);
                }
                observe(worker, batch, segment.end(), observer, report, strainLimit);
            }
            for (int lane = 0; lane < expected.size(); lane++) {
                report.errors[lane] += window.error(
                        Gauge.distance(expected.get(lane), gauge.read(worker.snapshot(lane))),
                        integrator.schemes().get(window.scheme()).order());
            }
            budget += window.budget();
        }
        for (int lane = 0; lane < batch.count(); lane++) {
            report.errors[lane] /= budget;
        }
        return report;
    }

    /** The readings at the end of a leg; the worker is left where it was. */
    private List<double[]> scout(Integrator.Worker<L> worker, Batch batch, L leg) {
        List<double[]> states =
                IntStream.range(0, batch.count()).mapToObj(worker::save).toList();
        worker.advance(leg);
        List<double[]> readings = IntStream.range(0, batch.count())
                .mapToObj(lane -> gauge.read(worker.snapshot(lane)))
                .toList();
        IntStream.range(0, batch.count()).forEach(lane -> worker.restore(lane, states.get(lane)));
        return readings;
    }

    private void observe(
            Integrator.Worker<L> worker,
            Batch batch,
            double time,
            Propagator.Observer observer,
            Report report,
            double limit) {
        int output = timeline.outputAt(time);
        for (int lane = 0; output >= 0 && lane < batch.count(); lane++) {
            if (report.strains[lane] <= limit) {
                observer.observe(batch.first() + lane, output, worker.snapshot(lane));
            }
        }
    }

    @Override
    public String toString() {
        List<? extends Integrator.Scheme> schemes = integrator.schemes();
        return schemes.isEmpty()
                ? integrator.describe(kernels)
                : integrator.describe(kernels) + ", "
                        + segments()
                                .mapToLong(s -> schemes.get(s.scheme()).stages(s.steps()))
                                .sum() + " stages";
    }
}
