package org.fermiontwa.dynamics.internal;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Start;

/**
 * The steps of a whole run, prepared for one integrator, and a pool of workers that take them. It integrates what it is
 * given and reports the signs of error; {@link StepControl} judges those. Thread-safe.
 *
 * @param <P> a prepared segment
 */
final class Schedule<P> {
    private final Integrator<P> integrator;
    private final Task task;
    private final Kernels kernels;
    private final List<Interval> intervals;
    private final Prepared<P> prepared;
    private final WorkerPool<P> workers;
    private final Lazy<Schedule<P>> refined;

    /**
     * What an integration found for each trajectory of its batch.
     *
     * @param indicators the sums of {@link Integrator.Worker#errorIndicator} over the run
     * @param errors the estimated errors, as multiples of the run's budget; zeros unless they were measured
     */
    record Report(double[] indicators, double[] errors) {}

    /** Every segment of the run, and the {@link Interval#comparison} of each interval. */
    private record Prepared<P>(List<P> segments, Lazy<List<P>> comparisons) {
        Prepared(Integrator<P> integrator, List<Interval> intervals) {
            this(
                    integrator.prepare(segmentsOf(intervals)),
                    new Lazy<>(() -> integrator.prepare(
                            intervals.stream().map(Interval::comparison).toList())));
        }
    }

    /** A worker holds much memory, so idle ones are kept. One that failed is dropped. */
    private record WorkerPool<P>(Supplier<Integrator.Worker<P>> maker, Queue<Integrator.Worker<P>> idle) {
        WorkerPool(Supplier<Integrator.Worker<P>> maker) {
            this(maker, new ConcurrentLinkedQueue<>());
        }

        <T> T use(Function<Integrator.Worker<P>, T> work) {
            Integrator.Worker<P> worker = Objects.requireNonNullElseGet(idle.poll(), maker);
            T value = work.apply(worker);
            idle.add(worker);
            return value;
        }
    }

    /** For runs of about {@code count} trajectories of {@code start}. */
    Schedule(Integrator<P> integrator, Task task, Kernels kernels, List<Interval> intervals, Start start, long count) {
        this(
                integrator,
                task,
                kernels,
                intervals,
                new Prepared<>(integrator, intervals),
                new WorkerPool<>(() -> integrator.worker(start, count, kernels)));
    }

    private Schedule(
            Integrator<P> integrator,
            Task task,
            Kernels kernels,
            List<Interval> intervals,
            Prepared<P> prepared,
            WorkerPool<P> workers) {
        this.integrator = integrator;
        this.task = task;
        this.kernels = kernels;
        this.intervals = intervals;
        this.prepared = prepared;
        this.workers = workers;
        refined = new Lazy<>(() -> {
            List<Interval> finer = intervals.stream().map(Interval::refined).toList();
            return new Schedule<>(integrator, task, kernels, finer, new Prepared<>(integrator, finer), workers);
        });
    }

    private static List<Segment> segmentsOf(List<Interval> intervals) {
        return intervals.stream()
                .flatMap(interval -> interval.segments().stream())
                .toList();
    }

    /** The same steps for other trajectories. */
    Schedule<P> startingFrom(Start start, long count) {
        WorkerPool<P> others = new WorkerPool<>(() -> integrator.worker(start, count, kernels));
        return new Schedule<>(integrator, task, kernels, intervals, prepared, others);
    }

    Schedule<P> refined() {
        return refined.get();
    }

    Integrator<P> integrator() {
        return integrator;
    }

    Task task() {
        return task;
    }

    List<Interval> intervals() {
        return intervals;
    }

    /** The most trajectories in a batch. */
    int lanes() {
        return workers.use(Integrator.Worker::lanes);
    }

    /** Whether the steps were chosen beforehand, and so can be too long for a trajectory. */
    boolean hasFixedSteps() {
        return !integrator.schemes().isEmpty();
    }

    /** Integrates a batch. A trajectory is no longer observed once its error indicator has passed the limit. */
    Report integrate(Batch batch, Propagator.Observer observer, double indicatorLimit) {
        return workers.use(worker -> new Pass(worker, batch, observer, indicatorLimit).run(List.of()));
    }

    /** Integrates a batch to the same bits, and measures its errors for two thirds more work. */
    Report integrateAndMeasure(Batch batch, Propagator.Observer observer) {
        List<P> comparisons = prepared.comparisons.get();
        return workers.use(worker -> new Pass(worker, batch, observer, Double.MAX_VALUE).run(comparisons));
    }

    /** One batch on its way from t = 0 to the end. */
    private final class Pass {
        private final Integrator.Worker<P> worker;
        private final Batch batch;
        private final Propagator.Observer observer;
        private final double indicatorLimit;
        private final Report report;

        Pass(Integrator.Worker<P> worker, Batch batch, Propagator.Observer observer, double indicatorLimit) {
            this.worker = worker;
            this.batch = batch;
            this.observer = observer;
            this.indicatorLimit = indicatorLimit;
            report = new Report(new double[batch.count()], new double[batch.count()]);
        }

        Report run(List<P> comparisons) {
            Integrator.checkInterrupt();
            worker.load(batch.first(), batch.count());
            observe(0);
            Iterator<P> ahead = prepared.segments.iterator();
            double budget = intervals.stream().mapToDouble(Interval::budget).sum();
            for (int position = 0; position < intervals.size(); position++) {
                Interval interval = intervals.get(position);
                List<ErrorNorm.Values> compared = comparisons.isEmpty() ? List.of() : after(comparisons.get(position));
                for (Segment segment : interval.segments()) {
                    worker.advance(ahead.next());
                    for (int lane = 0; lane < batch.count(); lane++) {
                        report.indicators[lane] += worker.errorIndicator(lane);
                    }
                    observe(segment.end());
                }
                for (int lane = 0; lane < compared.size(); lane++) {
                    double distance = compared.get(lane).distance(read(lane));
                    int order = integrator.schemes().get(interval.scheme()).order();
                    report.errors[lane] += interval.error(distance, order) / budget;
                }
            }
            return report;
        }

        /** The values after some other steps. The worker is then put back where it was. */
        private List<ErrorNorm.Values> after(P comparison) {
            List<double[]> states = lanes().mapToObj(worker::save).toList();
            worker.advance(comparison);
            List<ErrorNorm.Values> values = lanes().mapToObj(this::read).toList();
            lanes().forEach(lane -> worker.restore(lane, states.get(lane)));
            return values;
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
                if (report.indicators[lane] <= indicatorLimit) {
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
                        + segmentsOf(intervals).stream()
                                .mapToLong(s ->
                                        integrator.schemes().get(s.scheme()).stages(s.steps()))
                                .sum()
                        + " stages";
    }
}
