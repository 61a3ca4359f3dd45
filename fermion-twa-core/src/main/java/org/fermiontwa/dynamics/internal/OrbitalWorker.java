package org.fermiontwa.dynamics.internal;

import org.fermiontwa.dynamics.internal.kick.KickFlow;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/** What the paths that move orbitals share: the storage of a batch, and the sums of its error indicators. */
public abstract class OrbitalWorker<P> implements Integrator.Worker<P> {
    protected final Arena arena;
    protected final Orbitals orbitals;

    /** Two vectors, to which the kernels add the squares that make up each lane's error indicator. */
    protected final int indicators;

    private final Start start;

    protected OrbitalWorker(Start start, long trajectories, Arena arena, OrbitalShape.Demand demand) {
        this.start = start;
        this.arena = arena;
        Kernels kernels = arena.kernels();
        orbitals = new Orbitals(start.shape(), arena, start.shape().suitsAbreast(kernels, trajectories, demand));
        indicators = arena.reserve(kernels.width());
    }

    /** For what acts on the orbitals between two segments. */
    public final Orbitals orbitals() {
        return orbitals;
    }

    protected abstract void cross(P segment);

    /**
     * The weight of a number that belongs to a whole trajectory, such as a potential. Unless trajectories are abreast,
     * every lane holds a copy of it, and the sum over the lanes must count it once.
     */
    protected final double sharedWeight() {
        return (double) batchSize() / orbitals.vector();
    }

    @Override
    public final int batchSize() {
        return orbitals.batchSize();
    }

    @Override
    public final void load(long first, int count) {
        start.fill(first, count, orbitals);
    }

    @Override
    public final void advance(P segment) {
        orbitals.store().fill(indicators, 2 * orbitals.vector(), 0);
        orbitals.aboutToMove();
        cross(segment);
        orbitals.endSums(indicators, 2);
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
    public final void kick(KickFlow kick, double amount) {
        kick.apply(orbitals, amount);
    }

    @Override
    public final double errorIndicator(int lane) {
        return orbitals.store().get(indicators + lane) + orbitals.store().get(indicators + orbitals.vector() + lane);
    }
}
