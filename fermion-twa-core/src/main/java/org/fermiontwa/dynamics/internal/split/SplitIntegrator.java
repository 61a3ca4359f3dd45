package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.fermiontwa.dynamics.internal.Cores;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Task;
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
 *
 * @param borrowing whether the hops are those of another disorder realisation
 */
public record SplitIntegrator(HoppingFlow hopping, LocalFlow local, Flows kind, boolean borrowing, Cores cores)
        implements Integrator<Move[]> {

    /** A hop by the angle x is right to about this times x. */
    private static final double ROUNDING = 1e-15;

    /** See {@link Integrator#indicatorRatio}. */
    private static final double INDICATOR_RATIO = 3;

    /** The share of the tolerance that the rounding of exact hops may use. */
    private static final double ROUNDING_SHARE = 0.01;

    enum Flows {
        /** One hop for each segment, with no error. */
        EXACT,
        /** Drives make the hops inexact, and the local flow is empty. */
        HOPS,
        BOTH
    }

    /** The integrator for a symbol, if it has this structure. It shares the hops of {@code similar}, if they fit. */
    public static Optional<Integrator<?>> of(Polynomial symbol, Task task, @Nullable Integrator<?> similar) {
        Layout layout = task.layout();
        Cores cores = task.context().cores();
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
                        new SplitIntegrator(all, new DensityFlow(Polynomial.ZERO, layout), Flows.EXACT, false, cores));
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
                phases ? new DensityFlow(rest, layout) : PairFlow.of(rest, layout, pairs.get()),
                rest.size() > 0 ? Flows.BOTH : Flows.HOPS,
                shared != null,
                cores));
    }

    /** Whether its local flow mixes pairs of rows, which costs far more than phases. */
    public boolean rotatesPairs() {
        return !local.keepsRowsApart();
    }

    @Override
    public List<? extends Scheme> schemes() {
        return kind == Flows.EXACT ? List.of() : hopping.schemes();
    }

    @Override
    public List<Move[]> prepare(List<Segment> segments) {
        if (kind == Flows.EXACT) {
            int once = Splitting.UNSHEARED.indexOf(new Splitting(SplitScheme.STRANG, false, 1));
            return hopping.moves(segments.stream()
                    .map(s -> new Segment(s.start(), s.end(), 1, once))
                    .toList());
        }
        return borrowing ? hopping.sharedMoves(segments) : hopping.moves(segments);
    }

    @Override
    public Worker<Move[]> worker(Start start, long trajectories, Arena arena) {
        return new SplitWorker(local, kind == Flows.BOTH, cores, start, trajectories, arena);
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
        return kind == Flows.EXACT ? "one unitary for each interval" : "split steps with " + local;
    }
}
