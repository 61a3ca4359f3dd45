package org.fermiontwa.ensemble.internal.measurement;

import org.fermiontwa.dynamics.internal.Propagator;
import org.fermiontwa.state.internal.Snapshot;

/** Averages each group of trajectories. A trajectory's values are held back until the propagator accepts them. */
public final class GroupMeans implements Propagator.Observer {
    private final double[][] groups;
    private final long first;
    private final int groupSize;
    private final double[][] open;
    private final Propagator.Observer measuring;

    /** Adds to {@code groups}, the first of which starts at trajectory {@code first}. */
    public GroupMeans(Measurement measurement, double[][] groups, long first, int groupSize, double[] times) {
        this.groups = groups;
        this.first = first;
        this.groupSize = groupSize;
        open = new double[groups.length * groupSize][];
        measuring = measurement.into(open, first, 1, times);
    }

    @Override
    public void observe(long trajectory, int output, Snapshot snapshot) {
        if (output == 0) {
            open[(int) (trajectory - first)] = new double[groups[0].length];
        }
        measuring.observe(trajectory, output, snapshot);
    }

    @Override
    public void accept(long trajectory) {
        int position = (int) (trajectory - first);
        double[] group = groups[position / groupSize];
        for (int k = 0; k < group.length; k++) {
            group[k] += open[position][k] / groupSize;
        }
        open[position] = new double[0];
    }
}
