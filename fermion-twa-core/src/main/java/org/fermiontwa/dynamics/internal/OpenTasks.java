package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import org.fermiontwa.dynamics.internal.open.Environment;

/** Gives a task with jumps the grid of their noise, before its steps are chosen. Any other task passes unchanged. */
final class OpenTasks {
    /** A disorder realisation that is faster than the typical one by more than this gets a grid of its own. */
    private static final double FREQUENCY_MARGIN = 1.25;

    private OpenTasks() {}

    /** @param share the part of the tolerance that the grid's bias may use */
    static Task onGrid(Task task, Pilots pilots, double share) {
        if (!task.hasJumpNoise()) {
            return task;
        }
        Task precise = task.inDoublePrecision();
        double frequency = task.symbol().isPresent()
                ? frequency(task)
                : PathChoice.gradientPath(precise)
                        .frequency(
                                pilots.start()
                                        .points(task.kernels())
                                        .apply(pilots.batch().first()),
                                task.timeline().end());
        Environment chosen = task.environment()
                .orElseThrow()
                .onGrid(
                        task,
                        PathChoice.orbitalPath(precise, null),
                        frequency,
                        pilots,
                        task.norm().standard().readings().get(0),
                        share * task.tolerance());
        Timeline timeline = task.timeline();
        return task.along(new Timeline(timeline.outputs(), timeline.breakpoints(), chosen.cuts()), chosen);
    }

    /** A strong boson field turns the fermions far faster than its coupling alone says, and the grid must follow. */
    private static double frequency(Task task) {
        return task.typicalFrequency(task.environment().orElseThrow()::bosonSize);
    }

    /** A disorder realisation on the grid of the typical one, if it is like that, and else on its own. */
    static Task onGridOf(Task typical, Task task, Pilots pilots) {
        boolean alike = task.hasJumpNoise()
                && task.layout().equals(typical.layout())
                && Arrays.equals(
                        task.timeline().breakpoints(), typical.timeline().breakpoints())
                && frequency(task) <= FREQUENCY_MARGIN * frequency(typical);
        return alike ? task.along(typical.timeline(), typical.environment().orElseThrow()) : onGrid(task, pilots, 1);
    }
}
