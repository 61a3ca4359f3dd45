package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Start;

/**
 * The steps of a whole run, prepared for one integrator, and a pool of workers that take them. It integrates what it is
 * given and reports the signs of error; {@link StepControl} judges those. Thread-safe.
 *
 * @param <P> a prepared segment
 */
record Schedule<P>(Integrator<P> integrator, Task task, Kernels kernels, Prepared<P> prepared, WorkerPool<P> workers) {

    /**
     * What an integration found for each trajectory of its batch.
     *
     * @param indicators the sums of {@link Integrator.Worker#errorIndicator} over the run
     * @param errors the estimated errors, as multiples of the run's budget; zeros unless they were measured
     * @param observedErrors their mean over the batch in each observed value, if they were measured
     */
    record Report(double[] indicators, double[] errors, double[] observedErrors) {
        /** From errors that are still absolute, and the intervals whose budgets make up that of the run. */
        static Report over(
                List<Interval> intervals, double[] indicators, double[] absoluteErrors, double[] observedErrors) {
            double budget = intervals.stream().mapToDouble(Interval::budget).sum();
            return new Report(
                    indicators,
                    Arrays.stream(absoluteErrors).map(error -> error / budget).toArray(),
                    observedErrors);
        }
    }

    /**
     * What is precomputed for some intervals.
     *
     * @param segments every segment of the run
     * @param comparisons those of each interval's {@link Interval#comparison}
     * @param refined the same for shorter steps
     */
    record Prepared<P>(
            List<Interval> intervals, List<P> segments, Lazy<List<P>> comparisons, Lazy<Prepared<P>> refined) {
        static <P> Prepared<P> of(Integrator<P> integrator, Task task, List<Interval> intervals) {
            Lazy<List<P>> comparisons = new Lazy<>(() -> integrator.prepare(intervals.stream()
                    .flatMap(interval -> interval.comparison(task.timeline()).stream())
                    .toList()));
            Lazy<Prepared<P>> refined = new Lazy<>(() -> of(
                    integrator, task, intervals.stream().map(Interval::refined).toList()));
            return new Prepared<>(intervals, integrator.prepare(segmentsOf(intervals)), comparisons, refined);
        }
    }

    /** For runs of about {@code count} trajectories of {@code start}. */
    static <P> Schedule<P> of(
            Integrator<P> integrator, Task task, Kernels kernels, List<Interval> intervals, Start start, long count) {
        WorkerPool<P> workers = new WorkerPool<>(
                integrator, start, count, kernels, task.context().cores());
        return new Schedule<>(integrator, task, kernels, Prepared.of(integrator, task, intervals), workers);
    }

    private static List<Segment> segmentsOf(List<Interval> intervals) {
        return intervals.stream()
                .flatMap(interval -> interval.segments().stream())
                .toList();
    }

    /** The same steps for other trajectories. */
    Schedule<P> startingFrom(Start start, long count) {
        WorkerPool<P> others = new WorkerPool<>(
                integrator, start, count, kernels, task.context().cores());
        return new Schedule<>(integrator, task, kernels, prepared, others);
    }

    /** Steps that are no longer than these, and also stop at the further outputs of another timeline. */
    Schedule<P> along(Timeline other) {
        List<Interval> cut = prepared.intervals.stream()
                .map(interval -> new Interval(
                        interval.segments().stream()
                                .flatMap(s -> other.segments(s.start(), s.end(), s.step(), s.scheme()).stream())
                                .toList(),
                        interval.budget()))
                .toList();
        return new Schedule<>(integrator, task.along(other), kernels, Prepared.of(integrator, task, cut), workers);
    }

    Schedule<P> refined() {
        return new Schedule<>(integrator, task, kernels, prepared.refined.get(), workers);
    }

    List<Interval> intervals() {
        return prepared.intervals;
    }

    /** In stages of the integrator's first scheme. */
    double cost() {
        return prepared.intervals.stream()
                .mapToDouble(interval -> interval.cost(integrator.schemes()))
                .sum();
    }

    /** The most trajectories in a batch. */
    int batchSize() {
        return workers.batchSize();
    }

    /** Whether the steps were chosen beforehand, and so can be too long for a trajectory. */
    boolean hasFixedSteps() {
        return !integrator.schemes().isEmpty();
    }

    /** Integrates a batch. A trajectory is no longer observed once its error indicator has passed the limit. */
    Report integrate(Batch batch, Propagator.Observer observer, double indicatorLimit) {
        return workers.use(worker -> new BatchRun(worker, batch, observer, indicatorLimit).run(List.of()));
    }

    /** Integrates a batch to the same bits, and measures its errors for two thirds more work. */
    Report integrateAndMeasure(Batch batch, Propagator.Observer observer) {
        List<P> comparisons = prepared.comparisons.get();
        return workers.use(worker -> new BatchRun(worker, batch, observer, Double.MAX_VALUE).run(comparisons));
    }

    /** One batch on its way from t = 0 to the end. */
    private final class BatchRun {
        private final Integrator.Worker<P> worker;
        private final Batch batch;
        private final Propagator.Observer observer;
        private final double indicatorLimit;
        private final double[] indicators;
        private final double[] absoluteErrors;
        private double[] observedErrors = {};

        BatchRun(Integrator.Worker<P> worker, Batch batch, Propagator.Observer observer, double indicatorLimit) {
            this.worker = worker;
            this.batch = batch;
            this.observer = observer;
            this.indicatorLimit = indicatorLimit;
            indicators = new double[batch.count()];
            absoluteErrors = new double[batch.count()];
        }

        Report run(List<P> comparisons) {
            Checks.checkInterrupt();
            worker.load(batch.first(), batch.count());
            observe(0);
            Iterator<P> ahead = prepared.segments.iterator();
            Iterator<P> others = comparisons.iterator();
            for (Interval interval : prepared.intervals) {
                List<Segment> comparison = others.hasNext() ? interval.comparison(task.timeline()) : List.of();
                List<ErrorNorm.Values> compared = comparison.isEmpty() ? List.of() : after(comparison.size(), others);
                for (Segment segment : interval.segments()) {
                    worker.advance(ahead.next());
                    for (int lane = 0; lane < batch.count(); lane++) {
                        indicators[lane] += worker.errorIndicator(lane);
                    }
                    observe(segment.end());
                }
                for (int lane = 0; lane < compared.size(); lane++) {
                    int order = integrator.schemes().get(interval.scheme()).order();
                    addError(lane, compared.get(lane), interval.errorPerDistance(comparison, order), interval.end());
                }
            }
            return Report.over(prepared.intervals, indicators, absoluteErrors, observedErrors);
        }

        /** The values after so many segments of other steps. The worker is then put back where it was. */
        private List<ErrorNorm.Values> after(int count, Iterator<P> segments) {
            List<double[]> states = lanes().mapToObj(worker::save).toList();
            for (int k = 0; k < count; k++) {
                worker.advance(segments.next());
            }
            List<ErrorNorm.Values> values = lanes().mapToObj(this::read).toList();
            lanes().forEach(lane -> worker.restore(lane, states.get(lane)));
            return values;
        }

        private void addError(int lane, ErrorNorm.Values compared, double errorPerDistance, double time) {
            ErrorNorm.Values own = read(lane);
            absoluteErrors[lane] += errorPerDistance * own.distance(compared);
            // An error of order 1 means that a solution blew up, and the observables must not be evaluated on it.
            if (absoluteErrors[lane] < 1) {
                observedErrors = task.norm()
                        .plusObservedDifference(observedErrors, errorPerDistance / batch.count(), own, compared, time);
            }
        }

        private IntStream lanes() {
            return IntStream.range(0, batch.count());
        }

        private ErrorNorm.Values read(int lane) {
            return task.norm().read(worker.snapshot(lane));
        }

        private void observe(double time) {
            int output = task.timeline().outputAt(time);
            for (int lane = 0; output >= 0 && lane < batch.count(); lane++) {
                if (indicators[lane] <= indicatorLimit) {
                    observer.observe(batch.first() + lane, output, worker.snapshot(lane));
                }
            }
        }
    }

    @Override
    public String toString() {
        String path = integrator.describe(kernels);
        return !hasFixedSteps()
                ? path
                : path + ", "
                        + segmentsOf(prepared.intervals).stream()
                                .mapToLong(s ->
                                        integrator.schemes().get(s.scheme()).stages(s.steps()))
                                .sum()
                        + " stages";
    }
}
