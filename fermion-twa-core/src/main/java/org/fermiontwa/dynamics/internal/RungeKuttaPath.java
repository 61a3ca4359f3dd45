package org.fermiontwa.dynamics.internal;

import java.util.List;

/** What the paths that take Runge–Kutta steps share. They precompute nothing for a segment. */
public abstract class RungeKuttaPath implements Integrator<Segment> {
    /** See {@link Integrator#indicatorRatio}. */
    private static final double INDICATOR_RATIO = 10;

    protected final List<RungeKutta> schemes;

    protected RungeKuttaPath(List<RungeKutta> schemes) {
        this.schemes = schemes;
    }

    @Override
    public final List<RungeKutta> schemes() {
        return schemes;
    }

    @Override
    public final List<Segment> prepare(List<Segment> segments) {
        return segments;
    }

    @Override
    public final double indicatorRatio() {
        return INDICATOR_RATIO;
    }
}
