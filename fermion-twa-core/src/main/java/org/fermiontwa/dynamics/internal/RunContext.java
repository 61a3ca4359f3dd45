package org.fermiontwa.dynamics.internal;

import java.util.function.DoubleConsumer;

/**
 * What a task knows of the run that it belongs to. None of it changes a trajectory that is not refused.
 *
 * @param progress hears which part of a calibration is done, from 0 to 1
 * @param started whether the run has results already, which a refusal would leave stranded
 */
public record RunContext(Cores cores, DoubleConsumer progress, boolean started) {
    /** One thread, and nobody listening. */
    public static final RunContext ALONE = new RunContext(Cores.ONE, done -> {}, false);

    RunContext afterStart() {
        return new RunContext(cores, done -> {}, true);
    }
}
