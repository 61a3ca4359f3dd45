package org.fermiontwa.dynamics.internal;

import org.fermiontwa.dynamics.internal.kick.KickFlow;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/** What the paths that move orbitals share. */
public abstract class OrbitalWorker<L> implements Integrator.Worker<L> {
    protected final Arena arena;
    protected final Orbitals orbitals;

    /** A row, to which the kernels add the squares that make up each lane's strain. */
    protected final int strains;

    private final Start start;

    protected OrbitalWorker(Start start, long trajectories, Kernels kernels, OrbitalShape.Demand demand) {
        this.start = start;
        arena = new Arena(kernels);
        orbitals = new Orbitals(start.shape(), arena, start.shape().suitsAbreast(kernels, trajectories, demand));
        strains = arena.reserve(kernels.width());
    }

    protected abstract void cross(L leg);

    /** The weight of a number that belongs to a whole trajectory: alone, one has it in every lane. */
    protected final double sharedWeight() {
        return (double) lanes() / orbitals.vector();
    }

    @Override
    public final int lanes() {
        return orbitals.lanes();
    }

    @Override
    public final void load(long first, int count) {
        start.fill(first, count, orbitals);
    }

    @Override
    public final void advance(L leg) {
        orbitals.store().fill(strains, 2 * orbitals.vector(), 0);
        orbitals.aboutToMove();
        cross(leg);
        orbitals.endSums(strains, 2);
        orbitals.moved();
    }

    @Override
    public final Snapshot snapshot(int lane) {
        return orbitals.snapshot(lane);
    }

    @Override
    public final double[] save(int lane) {
        return orbitals.save(lane);
    }

    @Override
    public final void restore(int lane, double[] state) {
        orbitals.restore(lane, state);
    }

    @Override
    public final void nudge(KickFlow kick, double amount) {
        kick.nudge(orbitals, amount);
    }

    @Override
    public final double strain(int lane) {
        return orbitals.store().get(strains + lane) + orbitals.store().get(strains + orbitals.vector() + lane);
    }
}
