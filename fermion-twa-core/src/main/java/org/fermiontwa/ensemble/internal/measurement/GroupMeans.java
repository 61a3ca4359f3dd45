package org.fermiontwa.ensemble.internal.measurement;

import java.util.HashMap;
import java.util.Map;
import org.fermiontwa.dynamics.internal.Propagator;
import org.fermiontwa.state.internal.Snapshot;

/** Averages each group of trajectories. A trajectory's values are held back until the propagator accepts them. */
public final class GroupMeans implements Propagator.Observer {
    private final Measurement measurement;
    private final double[][] groups;
    private final long first;
    private final int groupSize;
    private final double[] times;
    private final Map<Long, double[]> open = new HashMap<>();

    /** Adds to {@code groups[group][output · size + component]}; the first group starts at trajectory {@code first}. */
    public GroupMeans(Measurement measurement, double[][] groups, long first, int groupSize, double[] times) {
        this.measurement = measurement;
        this.groups = groups;
        this.first = first;
        this.groupSize = groupSize;
        this.times = times;
    }

    private double[] groupOf(long trajectory) {
        return groups[(int) ((trajectory - first) / groupSize)];
    }

    @Override
    public void observe(long trajectory, int output, Snapshot snapshot) {
        double[] values = groupSize == 1
                ? groupOf(trajectory)
                : open.computeIfAbsent(trajectory, index -> new double[groups[0].length]);
        measurement.measure(snapshot, trajectory, times[output], values, output * measurement.size());
    }

    @Override
    public void accept(long trajectory) {
        double[] values = open.remove(trajectory);
        double[] group = groupOf(trajectory);
        for (int k = 0; values != null && k < group.length; k++) {
            group[k] += values[k] / groupSize;
        }
    }
}
