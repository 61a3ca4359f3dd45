package org.fermiontwa.dynamics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.internal.Start;

/** Runs split steps with pair rotations on problems so small that the library would take orbital steps instead. */
public final class PairRotations {
    private PairRotations() {}

    /** The last point of the trajectory from a point, on workers that suit runs of so many trajectories. */
    public static PhasePoint end(Task task, PhasePoint point, Kernels kernels, long trajectories) {
        Layout layout = task.layout();
        Start start = Start.at(PhaseSpaceAccess.unwrap(point).in(layout));
        Integrator<?> integrator = PathChoice.fast(task, null).orElseThrow();
        assertThat(integrator.toString()).isEqualTo("split steps with pair rotations");
        List<Interval> intervals = new Calibration(integrator, task, new Pilots(start, 1), 1)
                .run(reference -> {})
                .orElseThrow()
                .intervals();
        List<PhasePoint> points = new ArrayList<>();
        Schedule.of(integrator, task, kernels, intervals, start, trajectories)
                .integrate(
                        new Batch(0, 1),
                        (trajectory, output, snapshot) -> points.add(PhaseSpaceAccess.point(snapshot.point())),
                        Double.MAX_VALUE);
        return points.get(points.size() - 1);
    }
}
