package org.fermiontwa.ensemble.internal.measurement;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.fermiontwa.dynamics.internal.Propagator;
import org.fermiontwa.state.internal.Snapshot;

/** Averages each group of trajectories. A trajectory's values are held back until the propagator accepts them. */
public final class GroupMeans implements Propagator.Observer {
    private final Recorder recorder;
    private final double[][] groups;
    private final long first;
    private final int groupSize;
    private final Consumer<double[]> each;
    private final Map<Long, double[][]> open = new HashMap<>();

    /**
     * Adds to {@code groups[group][output · size + component]}; the first group starts at trajectory {@code first}.
     * {@code each} is given the values of every trajectory.
     */
    public GroupMeans(Recorder recorder, double[][] groups, long first, int groupSize, Consumer<double[]> each) {
        this.recorder = recorder;
        this.groups = groups;
        this.first = first;
        this.groupSize = groupSize;
        this.each = each;
    }

    private double[] groupOf(long trajectory) {
        return groups[(int) ((trajectory - first) / groupSize)];
    }

    /** Whether a trajectory's log is its group's mean already, and so can be written there. */
    private boolean isInPlace() {
        return groupSize == 1 && recorder.isDirect();
    }

    @Override
    public void observe(long trajectory, int stop, Snapshot snapshot) {
        double[][] log = isInPlace()
                ? new double[][] {groupOf(trajectory)}
                : open.computeIfAbsent(trajectory, index -> recorder.newLog());
        recorder.note(snapshot, trajectory, stop, log);
    }

    @Override
    public void accept(long trajectory) {
        double[] group = groupOf(trajectory);
        if (isInPlace()) {
            each.accept(group);
            return;
        }
        double[] values = recorder.values(Objects.requireNonNull(open.remove(trajectory)), trajectory);
        for (int k = 0; k < group.length; k++) {
            group[k] += values[k] / groupSize;
        }
        each.accept(values);
    }
}
