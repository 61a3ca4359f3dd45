package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.dynamics.internal.Cores;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.OrbitalWorker;
import org.fermiontwa.dynamics.internal.PanelThreads;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.dynamics.internal.field.Meter;
import org.fermiontwa.internal.SortedLongs;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Start;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for H = hopping + local terms. The columns ψ of G = shift + AB† + BA† follow
 *
 * <pre>dψ/dt = −i (K + V[G]) ψ,</pre>
 *
 * where K is the one-body matrix, and V[G] the field of the local terms. Each part alone is easy to solve, so a step
 * alternates the two flows, for the times that a {@link SplitScheme} gives. A constant quadratic H is all hopping, and
 * takes one exact hop from each output to the next.
 */
public final class SplitIntegrator implements Integrator<Move[]> {

    /** A hop by the angle x is right to about this times x. */
    private static final double ROUNDING = 1e-15;

    /** See {@link Integrator#indicatorRatio}. */
    private static final double INDICATOR_RATIO = 3;

    /** The share of the tolerance that the rounding of exact hops may use. */
    private static final double ROUNDING_SHARE = 0.01;

    /** A further thread gets scratch, of three panels, for each so many panels. That adds a quarter to the memory. */
    private static final int PANELS_PER_SCRATCH = 12;

    private final HoppingFlow hopping;
    private final LocalFlow local;
    private final Kind kind;
    private final boolean borrowing;
    private final Cores cores;

    private enum Kind {
        /** One hop for each segment, with no error. */
        EXACT,
        /** Drives make the hops inexact, and the local flow is empty. */
        HOPS,
        BOTH
    }

    private SplitIntegrator(HoppingFlow hopping, LocalFlow local, Kind kind, boolean borrowing, Task task) {
        cores = task.context().cores();
        this.hopping = hopping;
        this.local = local;
        this.kind = kind;
        this.borrowing = borrowing;
    }

    /** The integrator for a symbol, if it has this structure. It shares the hops of {@code similar}, if they fit. */
    public static Optional<Integrator<?>> of(Polynomial symbol, Task task, @Nullable Integrator<?> similar) {
        Layout layout = task.layout();
        // Settled from the variables alone where it can be, so that a dense interaction is never copied.
        LongStream.Builder nonlinear = LongStream.builder();
        boolean[] quadratic = {symbol.isConstantInTime()};
        symbol.forEachMonomial((word, re, im) -> {
            for (int k = 0; word.length > 1 && k < word.length; k++) {
                nonlinear.add(word[k]);
            }
            quadratic[0] &= word.length == 0 || HoppingFlow.couldTake(word);
        });
        Optional<RowPairs> pairs = RowPairs.of(SortedLongs.distinct(nonlinear.build()), layout);
        if (pairs.isEmpty()) {
            return Optional.empty();
        }
        if (quadratic[0]) {
            HoppingFlow all = new HoppingFlow(symbol.withoutConstant(), task);
            double angle = all.norm(0) * task.timeline().end();
            if (all.isPrecomputable() && ROUNDING * angle <= ROUNDING_SHARE * task.tolerance()) {
                return Optional.of(
                        new SplitIntegrator(all, new DensityFlow(Polynomial.ZERO, layout), Kind.EXACT, false, task));
            }
        }
        Polynomial hops = symbol.filterMonomials(HoppingFlow::takes);
        Polynomial rest = symbol.filterMonomials(word -> word.length > 0 && !HoppingFlow.takes(word));
        boolean phases = DensityFlow.takes(rest);
        if (!phases && Arrays.stream(hops.alphabet()).allMatch(Variable::isBoson)) {
            // With nothing to hop, each stage would only repeat a whole Runge–Kutta step.
            return Optional.empty();
        }
        HoppingFlow shared =
                similar instanceof SplitIntegrator other && other.hopping.isOf(hops, layout) ? other.hopping : null;
        return Optional.of(new SplitIntegrator(
                shared != null ? shared : new HoppingFlow(hops, task),
                phases ? new DensityFlow(rest, layout) : new PairFlow(rest, layout, pairs.get()),
                rest.size() > 0 ? Kind.BOTH : Kind.HOPS,
                shared != null,
                task));
    }

    @Override
    public List<? extends Scheme> schemes() {
        return kind == Kind.EXACT ? List.of() : hopping.schemes();
    }

    @Override
    public List<Move[]> prepare(List<Segment> segments) {
        if (kind == Kind.EXACT) {
            int once = Splitting.EXACT.indexOf(new Splitting(SplitScheme.STRANG, false, 1));
            return hopping.moves(segments.stream()
                    .map(s -> new Segment(s.start(), s.end(), 1, once))
                    .toList());
        }
        return borrowing ? hopping.sharedMoves(segments) : hopping.moves(segments);
    }

    @Override
    public Worker<Move[]> worker(Start start, long trajectories, Arena arena) {
        return new SplitWorker(start, trajectories, arena);
    }

    @Override
    public double indicatorRatio() {
        return INDICATOR_RATIO;
    }

    @Override
    public double longestStep(double time) {
        return HoppingFlow.LONGEST_ANGLE / hopping.norm(time);
    }

    @Override
    public String toString() {
        return kind == Kind.EXACT ? "one unitary for each interval" : "split steps with " + local;
    }

    /**
     * One pass over the panels.
     *
     * @param appliesLocal whether the local flow acts first
     * @param measures whether the entries of G that the next local flow needs are summed last
     * @param backwards passes alternate in direction, so that each starts with the panels that are still in the cache
     */
    private record Sweep(boolean appliesLocal, Move.@Nullable Hop hop, boolean measures, boolean backwards) {
        static final Sweep MEASURE_ONLY = new Sweep(false, null, true, true);
    }

    /** Its error indicator is the change of the local field between stages, which is why the flows do not commute. */
    private final class SplitWorker extends OrbitalWorker<Move[]> {
        private final LocalFlow.Pass pass = local.on(orbitals, arena);
        private final Meter meter = local.meter();
        private final int field = pass.table().at(local.field().first());
        private final int fieldLength = local.field().count() * orbitals.vector();
        private final int lastField = arena.reserve(fieldLength);
        private final PanelThreads threads = new PanelThreads(cores, orbitals);
        private final int[] scratch;

        SplitWorker(Start start, long trajectories, Arena arena) {
            super(start, trajectories, arena, local.demand());
            scratch = new int[Math.min(threads.most(), 1 + Math.max(1, threads.panels() / PANELS_PER_SCRATCH))];
            int longest = IntStream.range(0, start.shape().layout().blocks())
                    .map(orbitals::panelLength)
                    .max()
                    .orElse(0);
            Arrays.setAll(scratch, thread -> thread == 0 ? orbitals.scratch() : arena.reserve(3L * longest));
        }

        private boolean isLocal(Move[] moves, int k) {
            return kind == Kind.BOTH && k < moves.length && moves[k].local() != 0;
        }

        @Override
        protected void cross(Move[] moves) {
            if (isLocal(moves, 0)) {
                sweep(Sweep.MEASURE_ONLY);
            }
            for (int k = 0; k < moves.length; k++) {
                Integrator.checkInterrupt();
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

        /** Takes each panel through all parts of a stage while it is in the cache. */
        private void sweep(Sweep sweep) {
            Move.Hop hop = sweep.hop;
            int count = threads.available();
            if (count > scratch.length
                    && hop != null
                    && Arrays.stream(hop.blocks()).anyMatch(PanelMap::needsScratch)) {
                count = scratch.length;
            }
            int parts = count;
            boolean measuresAlong = sweep.measures && threads.keepsBlocksWhole(count);
            if (sweep.measures) {
                meter.begin(orbitals, pass.table());
            }
            threads.forEachPanel(count, sweep.backwards, (block, offset, thread) -> {
                if (sweep.appliesLocal) {
                    pass.apply(block, offset);
                }
                if (hop != null) {
                    int room = scratch[thread % scratch.length];
                    hop.blocks()[block].apply(orbitals.store(), offset, room, orbitals.panelLength(block));
                }
                if (measuresAlong) {
                    meter.add(orbitals, pass.table(), block, offset, 0, 1);
                }
            });
            if (sweep.measures) {
                if (!measuresAlong) {
                    threads.forAllPanels(
                            count,
                            sweep.backwards,
                            (block, offset, part) -> meter.add(orbitals, pass.table(), block, offset, part, parts));
                }
                meter.end(orbitals, pass.table());
            }
            if (hop != null) {
                hop.rotateBosons(orbitals);
            }
        }
    }
}
