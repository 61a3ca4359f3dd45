package org.fermiontwa.dynamics;

/**
 * A trajectory, or an observable on it, stopped being finite. The run fails: no such value is averaged in or dropped.
 */
public final class DivergenceException extends ArithmeticException {
    /** The index of the trajectory. */
    private final long trajectory;

    /** The time of the failure. */
    private final double time;

    /** Reports that {@code what} diverged. */
    public DivergenceException(String what, long trajectory, double time) {
        super(what + " diverged on trajectory " + trajectory + " at t = " + time
                + "; check that it is finite there and that the energy is bounded, or end the run earlier");
        this.trajectory = trajectory;
        this.time = time;
    }

    /** The index of the trajectory. */
    public long trajectory() {
        return trajectory;
    }

    /** The time at which the failure was seen. */
    public double time() {
        return time;
    }
}
