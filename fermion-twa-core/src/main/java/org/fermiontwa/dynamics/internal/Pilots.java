package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Start;

/** A few trial trajectories, on which courses are compared. They are parked at the start of the current window. */
final class Pilots<L> {
    private final Integrator<L> integrator;
    private final Integrator.Worker<L> worker;
    private final Gauge gauge;
    private final List<Batch> batches;
    private List<double[]> parked = List.of();

    /** For each pilot, the readings after each segment; and their final states, if those were kept. */
    record Flight(List<List<double[]>> readings, List<double[]> states) {
        /** For each pilot, the largest difference. */
        double[] distances(Flight other) {
            return IntStream.range(0, readings.size())
                    .mapToDouble(pilot -> IntStream.range(0, readings.get(pilot).size())
                            .mapToDouble(k -> Gauge.distance(
                                    readings.get(pilot).get(k),
                                    other.readings.get(pilot).get(k)))
                            .max()
                            .orElseThrow())
                    .toArray();
        }

        double distance(Flight other) {
            return Arrays.stream(distances(other)).max().orElseThrow();
        }
    }

    Pilots(Integrator<L> integrator, Kernels kernels, Gauge gauge, Start start, Batch pilots) {
        this.integrator = integrator;
        this.gauge = gauge;
        worker = integrator.worker(start, pilots.count(), kernels);
        batches = pilots.cut(worker.lanes());
    }

    Integrator<L> integrator() {
        return integrator;
    }

    Flight fly(List<Segment> course, boolean keepStates) {
        List<L> legs = integrator.prepare(course);
        Flight flight = new Flight(new ArrayList<>(), new ArrayList<>());
        int done = 0;
        for (Batch batch : batches) {
            if (parked.isEmpty()) {
                worker.load(batch.first(), batch.count());
            }
            List<List<double[]>> readings = new ArrayList<>();
            for (int lane = 0; lane < batch.count(); lane++) {
                readings.add(new ArrayList<>());
                if (!parked.isEmpty()) {
                    worker.restore(lane, parked.get(done++));
                }
            }
            for (L leg : legs) {
                worker.advance(leg);
                for (int lane = 0; lane < batch.count(); lane++) {
                    readings.get(lane).add(gauge.read(worker.snapshot(lane)));
                }
            }
            flight.readings.addAll(readings);
            for (int lane = 0; keepStates && lane < batch.count(); lane++) {
                flight.states.add(worker.save(lane));
            }
        }
        return flight;
    }

    void parkAfter(Flight flight) {
        parked = flight.states;
    }
}
