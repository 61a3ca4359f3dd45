package org.fermiontwa.dynamics.internal.open;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Segment;

/**
 * The times at which the jumps act, and for how long at each. The run is cut into <i>spans</i>, at every output and
 * breakpoint, and each span into equal <i>cells</i> of length Δ, whose ends are the <i>nodes</i>.
 *
 * <p>To first order in the rates, the effect of the jumps is an integral over the time at which they act, and the nodes
 * are a quadrature of it. Their weights are Gregory's: those of the trapezoid, corrected at the ends of a span, which
 * is Simpson's rule for two cells. All are positive, as a variance must be. With rates Γ and frequencies ω the bias is
 * then O(Γω³Δ⁴ + Γ²ωΔ² + Γ³Δ²), where equal weights would leave O(ΓωΔ²). Immutable.
 */
final class NoiseGrid {
    /** What Gregory's rule of fourth order adds to the trapezoid's first three weights, in cells. */
    private static final double[] END_CORRECTIONS = {-1.0 / 8, 1.0 / 6, -1.0 / 24};

    /** Two stops may differ by rounding alone. Nodes between them would coincide, so their span stays one cell. */
    private static final double SHORTEST_DIVISIBLE = 1e-10;

    private final double[] edges;
    private final int[] cells;
    private final double[] nodes;

    /** For each span, its first node. */
    private final int[] starts;

    /** @param edges the ends of the spans, from 0 up */
    NoiseGrid(double[] edges, int[] cells) {
        this.edges = edges;
        this.cells = cells.clone();
        starts = new int[edges.length];
        for (int span = 0; span < cells.length; span++) {
            if (edges[span + 1] - edges[span] < SHORTEST_DIVISIBLE * edges[span + 1]) {
                this.cells[span] = 1;
            }
            starts[span + 1] = starts[span] + this.cells[span];
        }
        nodes = new double[starts[cells.length] + 1];
        for (int span = 0; span < cells.length; span++) {
            for (int k = 0; k < this.cells[span]; k++) {
                nodes[starts[span] + k] = edges[span] + (edges[span + 1] - edges[span]) * k / this.cells[span];
            }
        }
        nodes[nodes.length - 1] = edges[cells.length];
    }

    /** The jumps act for {@code duration}, at their rates at {@code time}; {@code key} selects the noise. */
    record Node(long key, double time, double duration) {
        static final Node NONE = new Node(-1, 0, 0);
    }

    double[] nodes() {
        return nodes;
    }

    int cells() {
        return nodes.length - 1;
    }

    /** Every node of this grid is one of that, to the bit. */
    NoiseGrid halved() {
        return new NoiseGrid(edges, IntStream.of(cells).map(count -> 2 * count).toArray());
    }

    /** The position of the cell that holds a time, or starts at it. */
    int cellAt(double time) {
        int found = Arrays.binarySearch(nodes, time);
        return found < 0 ? -found - 2 : found;
    }

    /**
     * What acts as a trajectory leaves a time. That is the first node of a span alone: an output lies between the two
     * parts of the node that two spans share.
     */
    Node leaving(double time) {
        int span = Arrays.binarySearch(edges, time);
        return span < 0 || span == cells.length ? Node.NONE : node(span, 0);
    }

    /** What acts as a trajectory arrives at a time. */
    Node arriving(double time) {
        int node = Arrays.binarySearch(nodes, time);
        if (node <= 0) {
            return Node.NONE;
        }
        int found = Arrays.binarySearch(starts, node);
        int span = found < 0 ? -found - 2 : found - 1;
        return node(span, node - starts[span]);
    }

    private Node node(int span, int k) {
        int count = cells[span];
        double weight = k == 0 || k == count ? 0.5 : 1;
        if (count > 1) {
            weight += correction(k) + correction(count - k);
        }
        // A rate that jumps at an end of the span is read on this side.
        double from = edges[span];
        double to = edges[span + 1];
        double time = new Segment(from, to, 1, 0).inside(nodes[starts[span] + k]);
        return new Node((long) starts[span] + span + k, time, weight * (to - from) / count);
    }

    private static double correction(int fromEnd) {
        return fromEnd < END_CORRECTIONS.length ? END_CORRECTIONS[fromEnd] : 0;
    }
}
