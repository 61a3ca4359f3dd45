package org.fermiontwa.dynamics.internal.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.Pilots;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.dynamics.internal.Timeline;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.state.internal.Reading;
import org.hipparchus.util.MathArrays;

/**
 * Chooses the {@link NoiseGrid}, so that the bias which it gives the means is within the tolerance. The first grid
 * follows from the rates Γ and the Hamiltonian's frequency ω. It is then refined until halving it changes the pilots by
 * less than the tolerance.
 *
 * <p>Under white noise two grids would differ on each trajectory by far more than their means do, and no few pilots
 * could tell the bias. So the pilots keep all damping, but feel each noise as a constant random force of the size of
 * its rate. That makes errors of the same orders in Γ, ω and Δ, and no scatter. Not thread-safe.
 */
final class GridChoice<P> {
    /** ωΔ. Beyond about this, a grid and its half could miss an oscillation alike. */
    private static final double LONGEST_CELL_ANGLE = 1.5;

    /**
     * A grid changes slow rates, such as that of diffusion under strong dephasing, by (ΓΔ)²/12 of themselves. No
     * variable of size 1 then changes by more than about half of that. The pilots would not show it, since a constant
     * force makes no diffusion.
     */
    private static final double RATE_BIAS = 1.0 / 24;

    /** A rate that varies gets these cells between two breakpoints, where a polynomial of this degree follows it. */
    private static final int CELLS_OF_VARYING_RATE = 16;

    /** ω times the longest span. The two grids restart from one point about this often, before chaos parts them. */
    private static final double LONGEST_SPAN_ANGLE = 8;

    /** ω times the pilots' steps. Both grids take the same ones, so their errors largely cancel. */
    private static final double STEP_ANGLE = 1;

    /** The bias falls as Δ² or faster, so that of a grid is at most this many times its distance from its half. */
    private static final double BIAS_PER_DISTANCE = 4.0 / 3;

    /** Between the orders 2 and 4 that the bias has. */
    private static final double ASSUMED_ORDER = 3;

    private static final double LARGEST_REFINEMENT = 8;
    private static final int MOST_PILOTS = 4;
    private static final int MOST_ROUNDS = 6;

    /** A cell, with its segment and its nodes as they are prepared for a run. */
    private static final double BYTES_PER_CELL = 600;

    private final Task task;
    private final Timeline timeline;
    private final Integrator<P> path;
    private final MappedJumps jumps;
    private final double frequency;
    private final Reading variables;
    private final double tolerance;
    private final double[] edges;

    /** For each span, the largest rate on any mode. */
    private final double[] rates;

    private final int[] cells;

    /** The task's timeline must have the breakpoints of the rates. */
    GridChoice(
            Task task, Integrator<P> path, MappedJumps jumps, double frequency, Reading variables, double tolerance) {
        this.variables = variables;
        this.task = task;
        this.path = path;
        this.jumps = jumps;
        this.frequency = frequency;
        this.tolerance = tolerance;
        timeline = task.timeline();
        requireRoom(timeline.end() * frequency / LONGEST_CELL_ANGLE);
        edges = DoubleStream.concat(
                        DoubleStream.of(0), timeline.segments().stream().flatMapToDouble(this::spanEnds))
                .toArray();
        rates = new double[edges.length - 1];
        cells = new int[rates.length];
        propose();
    }

    private DoubleStream spanEnds(Segment between) {
        double length = between.end() - between.start();
        int count = (int) Math.max(1, Math.ceil(length * frequency / LONGEST_SPAN_ANGLE));
        return IntStream.rangeClosed(1, count)
                .mapToDouble(k -> k == count ? between.end() : between.start() + length * k / count);
    }

    private void propose() {
        double[] peaks = null;
        double[] wanted = new double[cells.length];
        double lastBreak = 0;
        for (int span = 0; span < cells.length; span++) {
            double from = edges[span];
            double length = edges[span + 1] - from;
            double[] first = jumps.durations(from + length / 2, 1);
            double[] largest = first.clone();
            boolean varies = false;
            for (int k = 0; k < 2 * CELLS_OF_VARYING_RATE; k++) {
                double[] values = jumps.durations(from + length * (k + 0.5) / (2 * CELLS_OF_VARYING_RATE), 1);
                Arrays.setAll(largest, m -> Math.max(largest[m], values[m]));
                varies |= !Arrays.equals(values, first);
            }
            rates[span] = Arrays.equals(largest, peaks) ? rates[span - 1] : jumps.fastestRate(largest);
            peaks = largest;
            double nextBreak = timeline.nextBreak(from);
            // A jump that has hardly acted by the end cannot have done that much harm.
            double reach = Math.min(1, rates[span] * timeline.end());
            double density = Math.max(
                    Math.max(frequency / LONGEST_CELL_ANGLE, rates[span] * Math.sqrt(RATE_BIAS * reach / tolerance)),
                    varies ? CELLS_OF_VARYING_RATE / (nextBreak - lastBreak) : 0);
            wanted[span] = length * density;
            lastBreak = edges[span + 1] == nextBreak ? nextBreak : lastBreak;
        }
        setCells(wanted);
    }

    private void setCells(double[] wanted) {
        // Rounding must not add a cell.
        Arrays.setAll(wanted, span -> rates[span] == 0 ? 1 : Math.max(1, Math.ceil(wanted[span] - 1e-9)));
        requireRoom(Arrays.stream(wanted).sum());
        Arrays.setAll(cells, span -> (int) wanted[span]);
    }

    private void requireRoom(double count) {
        Timeline.requireFeasible(count, timeline.end());
        Checks.fitsHeap(
                BYTES_PER_CELL * count,
                "A grid of " + (long) count + " cells for the jumps' noise, which a looser tolerance would coarsen,");
    }

    /** Tries, estimates, and accepts or refines. No grid is taken that the pilots could not check. */
    NoiseGrid choose(List<NoiseLayer> layers, Pilots pilots) {
        NoiseGrid first = new NoiseGrid(edges, cells);
        int count = Math.min(MOST_PILOTS, pilots.batch().count());
        Integrator.Worker<NoisyIntegrator.NoisySegment<P>> worker = new NoisyIntegrator<>(path, jumps, layers, first)
                .smoothWorker(pilots.start(), count, new Arena(task.kernels()));
        for (int round = 0; ; round++) {
            NoiseGrid grid = new NoiseGrid(edges, cells);
            double bias = 0;
            for (int done = 0; done < count; done += worker.batchSize()) {
                int abreast = Math.min(worker.batchSize(), count - done);
                worker.load(pilots.batch().first() + done, abreast);
                bias += BIAS_PER_DISTANCE
                        * Arrays.stream(distancesFromHalf(grid, worker, abreast))
                                .sum()
                        / count;
            }
            if (bias <= tolerance) {
                return grid;
            }
            if (round == MOST_ROUNDS) {
                Checks.require(
                        !Double.isFinite(bias),
                        "With %s cells, halving the grid of the jumps' noise still changes the motion by %.1e; give a"
                                + " tolerance above that, or end the run earlier",
                        grid.cells(),
                        bias);
                throw new DivergenceException(
                        "On the grid of the jumps' noise, which a tighter tolerance refines, the classical motion",
                        pilots.batch().first(),
                        timeline.end());
            }
            double factor = Double.isFinite(bias)
                    ? Math.min(LARGEST_REFINEMENT, 1.1 * StrictMath.pow(bias / tolerance, 1 / ASSUMED_ORDER))
                    : 2;
            setCells(Arrays.stream(cells).mapToDouble(own -> factor * own).toArray());
        }
    }

    /** For each lane, the largest distance at any time. What earlier stretches have left decays at the jumps' rate. */
    private double[] distancesFromHalf(
            NoiseGrid grid, Integrator.Worker<NoisyIntegrator.NoisySegment<P>> worker, int count) {
        NoiseGrid half = grid.halved();
        double[] carried = new double[count];
        double[] largest = new double[count];
        for (int from = 0, to; from < cells.length; from = to) {
            double exposure = 0;
            for (to = from; to < cells.length && (edges[to] - edges[from]) * frequency < LONGEST_SPAN_ANGLE / 2; to++) {
                exposure += rates[to] * (edges[to + 1] - edges[to]);
            }
            List<Segment> segments = segments(half, edges[from], edges[to]);
            List<P> prepared = path.prepare(segments);
            List<double[]> states =
                    IntStream.range(0, count).mapToObj(worker::save).toList();
            List<double[][]> coarse = cross(segments, NoisyIntegrator.pieces(segments, prepared, grid), worker, count);
            IntStream.range(0, count).forEach(lane -> worker.restore(lane, states.get(lane)));
            List<double[][]> fine = cross(segments, NoisyIntegrator.pieces(segments, prepared, half), worker, count);
            for (int lane = 0; lane < count; lane++) {
                carried[lane] = carried[lane] * StrictMath.exp(-exposure) + distance(coarse, fine, lane);
                largest[lane] = Math.max(largest[lane], carried[lane]);
            }
        }
        return largest;
    }

    /** One for each cell, in the cheapest scheme of at least fourth order. */
    private List<Segment> segments(NoiseGrid grid, double from, double to) {
        List<? extends Integrator.Scheme> schemes = path.schemes();
        int scheme = IntStream.range(0, schemes.size())
                .filter(k -> schemes.get(k).order() >= 4)
                .boxed()
                .min(Comparator.comparingDouble(
                        k -> schemes.get(k).price() * schemes.get(k).stages(1)))
                .orElse(0);
        double[] nodes = grid.nodes();
        return IntStream.range(grid.cellAt(from), grid.cellAt(to))
                .mapToObj(k -> new Segment(
                        nodes[k],
                        nodes[k + 1],
                        (int) Math.max(1, Math.ceil((nodes[k + 1] - nodes[k]) * frequency / STEP_ANGLE)),
                        scheme))
                .toList();
    }

    /** The variables of each pilot at the end of each span. Only there is the quadrature complete. */
    private List<double[][]> cross(
            List<Segment> segments,
            List<NoisyIntegrator.NoisySegment<P>> pieces,
            Integrator.Worker<NoisyIntegrator.NoisySegment<P>> worker,
            int count) {
        List<double[][]> seen = new ArrayList<>();
        for (int k = 0; k < pieces.size(); k++) {
            worker.advance(pieces.get(k));
            if (Arrays.binarySearch(edges, segments.get(k).end()) >= 0) {
                seen.add(IntStream.range(0, count)
                        .mapToObj(lane -> worker.snapshot(lane).read(variables))
                        .toArray(double[][]::new));
            }
        }
        return seen;
    }

    private static double distance(List<double[][]> first, List<double[][]> second, int lane) {
        double largest = 0;
        for (int end = 0; end < first.size(); end++) {
            largest = Math.max(largest, MathArrays.distanceInf(first.get(end)[lane], second.get(end)[lane]));
        }
        return largest;
    }
}
