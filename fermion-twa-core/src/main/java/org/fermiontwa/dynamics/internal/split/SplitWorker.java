package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Cores;
import org.fermiontwa.dynamics.internal.OrbitalWorker;
import org.fermiontwa.dynamics.internal.PanelThreads;
import org.fermiontwa.dynamics.internal.field.Meter;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.state.internal.Start;
import org.jspecify.annotations.Nullable;

/**
 * Takes the stages of split steps: ψ ← exp(−iK dt′) exp(−iV[G] dt) ψ, and then the sums that give the next V[G]. The
 * error comes from the commutator of K and V. A static V gives the same error on every trajectory, so the error
 * indicator needs only the part that varies, and sums the change of V between stages. Not thread-safe.
 */
final class SplitWorker extends OrbitalWorker<Move[]> {
    /** A further thread gets scratch, of three panels, for each so many panels. That adds a quarter to the memory. */
    private static final int PANELS_PER_SCRATCH = 12;

    private final LocalFlow local;
    private final boolean hasLocalTerms;
    private final LocalFlow.OnOrbitals pass;
    private final Meter meter;
    private final int field;
    private final int fieldLength;
    private final int lastField;
    private final PanelThreads threads;
    private final int[] scratch;

    /**
     * One pass over the panels.
     *
     * @param appliesLocal whether the local flow acts first
     * @param measures whether the entries of G that the next local flow needs are summed last
     * @param backwards passes alternate in direction, so that each starts with the panels that are still in the cache
     */
    private record Sweep(boolean appliesLocal, Move.@Nullable Hop hop, boolean measures, boolean backwards) {
        static final Sweep MEASURE_ONLY = new Sweep(false, null, true, true);

        Sweep withoutMeasuring() {
            return new Sweep(appliesLocal, hop, false, backwards);
        }

        boolean needsScratch() {
            return hop != null && Arrays.stream(hop.blocks()).anyMatch(PanelMap::needsScratch);
        }
    }

    SplitWorker(LocalFlow local, boolean hasLocalTerms, Cores cores, Start start, long trajectories, Arena arena) {
        super(start, trajectories, arena, local.demand());
        this.local = local;
        this.hasLocalTerms = hasLocalTerms;
        pass = local.on(orbitals, arena);
        meter = local.meter();
        field = pass.table().at(local.field().first());
        fieldLength = local.field().count() * orbitals.vector();
        lastField = arena.reserve(fieldLength);
        threads = new PanelThreads(cores, orbitals);
        scratch = new int[Math.min(threads.most(), 1 + Math.max(1, threads.panels() / PANELS_PER_SCRATCH))];
        int longest = IntStream.range(0, start.shape().layout().blocks())
                .map(orbitals::panelLength)
                .max()
                .orElse(0);
        Arrays.setAll(scratch, thread -> thread == 0 ? orbitals.scratch() : arena.reserve(3L * longest));
    }

    private boolean isLocal(Move[] moves, int k) {
        return hasLocalTerms && k < moves.length && moves[k].local() != 0;
    }

    @Override
    protected void cross(Move[] moves) {
        if (isLocal(moves, 0)) {
            sweep(Sweep.MEASURE_ONLY);
        }
        for (int k = 0; k < moves.length; k++) {
            Checks.checkInterrupt();
            Move move = moves[k];
            if (isLocal(moves, k)) {
                pass.solve(move.time(), move.local());
                if (k > 0 && isLocal(moves, k - 1)) {
                    double weight = sharedWeight() * move.local() * move.local();
                    orbitals.store().drift(field, lastField, fieldLength, weight, indicators);
                } else {
                    orbitals.store().copy(field, lastField, fieldLength);
                }
            }
            sweep(new Sweep(isLocal(moves, k), move.hop(), isLocal(moves, k + 1), k % 2 == 1));
        }
    }

    private void sweep(Sweep sweep) {
        int available = threads.available();
        int count = available > scratch.length && sweep.needsScratch() ? scratch.length : available;
        // Threads that share a block would add to the same sums, so they measure afterwards, each on its own rows.
        Sweep along = threads.keepsBlocksWhole(count) ? sweep : sweep.withoutMeasuring();
        if (sweep.measures) {
            meter.begin(orbitals, pass.table());
        }
        threads.forEachRun(count, sweep.backwards, (block, first, stride, panels, thread) -> {
            PanelMap hop = along.hop == null ? null : along.hop.blocks()[block];
            if (hop instanceof Shears.ShearedHop shears && !shears.strips().isEmpty() && local.keepsRowsApart()) {
                for (Strip strip : shears.strips()) {
                    for (int k = 0; k < panels; k++) {
                        move(along, strip, shears.factors(), block, first + k * stride);
                    }
                }
            } else {
                for (int k = 0; k < panels; k++) {
                    move(along, hop, block, first + k * stride, scratch[thread % scratch.length]);
                }
            }
        });
        if (sweep.measures) {
            if (!along.measures) {
                threads.forAllPanels(
                        count,
                        sweep.backwards,
                        (block, offset, part) -> meter.add(orbitals, pass.table(), block, offset, part, count));
            }
            meter.end(orbitals, pass.table());
        }
        if (sweep.hop != null) {
            sweep.hop.rotateBosons(orbitals);
        }
    }

    /** Takes a panel through all of a stage while it is in the cache. */
    private void move(Sweep sweep, @Nullable PanelMap hop, int block, int offset, int room) {
        if (sweep.appliesLocal) {
            pass.apply(block, offset);
        }
        if (hop != null) {
            hop.apply(orbitals.store(), offset, room, orbitals.panelLength(block));
        }
        if (sweep.measures) {
            meter.add(orbitals, pass.table(), block, offset, 0, 1);
        }
    }

    /** The same for one strip of a panel that is too large for the cache. */
    private void move(Sweep sweep, Strip strip, double[] factors, int block, int offset) {
        int parts = Strip.parts(orbitals.shape().layout().size(block));
        for (int k = 0; sweep.appliesLocal && k < strip.entering().length; k++) {
            pass.apply(block, offset, strip.entering()[k], parts);
        }
        orbitals.store().update(strip.updates(), factors, offset);
        for (int k = 0; sweep.measures && k < strip.leaving().length; k++) {
            meter.add(orbitals, pass.table(), block, offset, strip.leaving()[k], parts);
        }
    }
}
