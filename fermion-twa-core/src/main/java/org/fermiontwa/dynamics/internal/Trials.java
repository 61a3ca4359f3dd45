package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;

/** Integrates the pilots across one interval at a time, so that different steps can be compared. Not thread-safe. */
final class Trials<P> {
    private final Integrator<P> integrator;
    private final Integrator.Worker<P> worker;
    private final Timeline timeline;
    private final ErrorNorm norm;
    private final List<Batch> batches;

    /**
     * For each pilot, its values at each output and at the end, its error indicator, and its last state if that was
     * kept.
     */
    record PilotRun(List<List<ErrorNorm.Values>> values, double[] indicators, List<double[]> states) {

        ErrorNorm.Values last(int pilot) {
            return values.get(pilot).get(values.get(pilot).size() - 1);
        }

        /** For each pilot, the largest difference. */
        double[] distances(PilotRun other) {
            return IntStream.range(0, values.size())
                    .mapToDouble(pilot -> IntStream.range(0, values.get(pilot).size())
                            .mapToDouble(k -> values.get(pilot)
                                    .get(k)
                                    .distance(other.values.get(pilot).get(k)))
                            .max()
                            .orElseThrow())
                    .toArray();
        }

        double distance(PilotRun other) {
            return Arrays.stream(distances(other)).max().orElseThrow();
        }
    }

    Trials(Integrator<P> integrator, Task task, Kernels kernels, ErrorNorm norm, Pilots pilots) {
        timeline = task.timeline();
        this.integrator = integrator;
        this.norm = norm;
        // Each pilot is saved at both ends of an interval, and the worker and the act of saving take a copy each.
        task.kicks().requireRoom(pilots.start().shape(), 2 * pilots.batch().count() + 2);
        worker = integrator.worker(pilots.start(), pilots.batch().count(), new Arena(kernels));
        batches = pilots.batch().cut(worker.batchSize());
    }

    /** The pilots at t = 0. Drawing a large thermal state costs as much as a run, so they are drawn once and kept. */
    PilotRun start() {
        PilotRun start = new PilotRun(new ArrayList<>(), new double[0], new ArrayList<>());
        for (Batch batch : batches) {
            worker.load(batch.first(), batch.count());
            for (int lane = 0; lane < batch.count(); lane++) {
                start.values.add(List.of(norm.read(worker.snapshot(lane))));
                start.states.add(worker.save(lane));
            }
        }
        return start;
    }

    /** Crosses an interval from where {@code before} ended, and keeps the last states, so that another can go on. */
    PilotRun advance(PilotRun before, Interval interval) {
        return integrate(before, interval, true);
    }

    /** The same without the states, for a solution that is only compared. */
    PilotRun attempt(PilotRun before, Interval interval) {
        return integrate(before, interval, false);
    }

    /** For each pilot, the error of a solution as step control would estimate it, by {@link Interval#comparison}. */
    double[] estimatedErrors(PilotRun before, Interval interval, PilotRun solution) {
        List<Segment> comparison = interval.comparison(timeline);
        PilotRun other = attempt(before, new Interval(comparison, interval.budget()));
        double factor = interval.errorPerDistance(
                comparison, integrator.schemes().get(interval.scheme()).order());
        return IntStream.range(0, solution.values.size())
                .mapToDouble(pilot -> factor * solution.last(pilot).distance(other.last(pilot)))
                .toArray();
    }

    private PilotRun integrate(PilotRun before, Interval interval, boolean keepsStates) {
        List<P> segments = integrator.prepare(interval.segments());
        PilotRun solution = new PilotRun(
                new ArrayList<>(),
                new double[batches.stream().mapToInt(Batch::count).sum()],
                new ArrayList<>());
        for (Batch batch : batches) {
            int done = solution.values.size();
            for (int lane = 0; lane < batch.count(); lane++) {
                solution.values.add(new ArrayList<>());
                worker.restore(lane, before.states.get(done + lane));
            }
            for (int k = 0; k < segments.size(); k++) {
                worker.advance(segments.get(k));
                boolean compared = k + 1 == segments.size()
                        || timeline.outputAt(interval.segments().get(k).end()) >= 0;
                for (int lane = 0; lane < batch.count(); lane++) {
                    solution.indicators[done + lane] += worker.errorIndicator(lane);
                    if (compared) {
                        solution.values.get(done + lane).add(norm.read(worker.snapshot(lane)));
                    }
                }
            }
            for (int lane = 0; keepsStates && lane < batch.count(); lane++) {
                solution.states.add(worker.save(lane));
            }
        }
        return solution;
    }
}
