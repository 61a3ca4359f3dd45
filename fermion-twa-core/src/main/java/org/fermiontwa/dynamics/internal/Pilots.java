package org.fermiontwa.dynamics.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Start;

/** A few trial trajectories, on which courses are compared. They are parked at the start of the current window. */
final class Pilots {
    private final Integrator integrator;
    private final Start start;
    private final int count;
    private final Slots probes;
    private List<double[]> parked = List.of();

    /** The probes after each segment, for each pilot; and the batches' final states. */
    record Flight(List<double[]> readings, List<double[]> states) {
        /** The largest difference between readings; infinite if one is not finite. */
        double distance(Flight other) {
            double worst = 0;
            for (int k = 0; k < readings.size(); k++) {
                double[] mine = readings.get(k);
                double[] theirs = other.readings.get(k);
                for (int j = 0; j < mine.length; j++) {
                    worst = Math.max(worst, Math.abs(mine[j] - theirs[j]));
                }
            }
            return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
        }
    }

    Pilots(Integrator integrator, Layout layout, Start start, int count) {
        this.integrator = integrator;
        this.start = start;
        this.count = count;
        probes = new Slots(layout, probedVariables(layout));
    }

    /** Every occupation and boson, and one near and one far coherence of each row. */
    private static int[] probedVariables(Layout layout) {
        IntStream.Builder variables = IntStream.builder();
        for (int block = 0; block < layout.blocks(); block++) {
            int size = layout.size(block);
            for (int row = 0; row < size; row++) {
                for (int distance : new int[] {0, 1, size / 2 + 1}) {
                    int x = -layout.ladder(block, row);
                    int y = layout.ladder(block, (row + distance) % size);
                    if (x != y) {
                        variables.add(Variable.of(Math.min(x, y), Math.max(x, y)));
                    }
                }
            }
        }
        IntStream.range(0, layout.bosons()).forEach(mode -> variables.add(Variable.boson(Ladder.boson(mode))));
        return variables.build().distinct().sorted().toArray();
    }

    Flight fly(List<Segment> course) {
        Integrator.Worker worker = integrator.along(course).apply(start);
        Flight flight = new Flight(new ArrayList<>(), new ArrayList<>());
        for (int first = 0; first < count; first += integrator.lanes()) {
            int lanes = Math.min(integrator.lanes(), count - first);
            for (int lane = 0; lane < lanes; lane++) {
                worker.load(lane, first + lane);
            }
            if (!parked.isEmpty()) {
                worker.state().put(parked.get(flight.states.size()));
            }
            for (int segment = 0; segment < course.size(); segment++) {
                worker.advance(segment);
                for (int lane = 0; lane < lanes; lane++) {
                    double[] reading = new double[2 * probes.size()];
                    worker.snapshot(lane).read(probes, reading);
                    flight.readings.add(reading);
                }
            }
            double[] state = new double[worker.state().remaining()];
            worker.state().get(state);
            flight.states.add(state);
        }
        return flight;
    }

    void parkAfter(Flight flight) {
        parked = flight.states;
    }
}
