package org.fermiontwa.dynamics.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A path that adds something to another, such as twins or the noise of jumps, and takes the steps of that one. */
public interface LayeredPath<P> extends Integrator<P> {
    Integrator<?> path();

    /** What is left of an integrator without its layers. */
    static @Nullable Integrator<?> innermost(@Nullable Integrator<?> integrator) {
        return integrator instanceof LayeredPath<?> layered ? innermost(layered.path()) : integrator;
    }

    @Override
    default List<? extends Scheme> schemes() {
        return path().schemes();
    }

    @Override
    default double indicatorRatio() {
        return path().indicatorRatio();
    }

    @Override
    default double longestStep(double time) {
        return path().longestStep(time);
    }
}
