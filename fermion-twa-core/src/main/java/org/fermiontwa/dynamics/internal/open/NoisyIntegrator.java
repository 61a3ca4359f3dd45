package org.fermiontwa.dynamics.internal.open;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.LayeredPath;
import org.fermiontwa.dynamics.internal.OrbitalWorker;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.kick.KickFlow;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;

/**
 * A path that moves orbitals, with the noise maps of the jumps between its segments. For dρ/dt = −i[H, ρ] + Σ_j D_j ρ,
 * the mean over the noise is the splitting
 *
 * <pre>ρ ← exp(w D_1/2) ⋯ exp(w D_n) ⋯ exp(w D_1/2) ρ    at each node of the {@link NoiseGrid}, with its weight
 * w,</pre>
 *
 * and the Hamiltonian's motion in between. The D are the {@link NoiseLayer}s. A trajectory's noise is fixed before its
 * steps are, so step control treats it as any other motion. Every node must end a segment. Immutable.
 */
record NoisyIntegrator<P>(Integrator<P> path, MappedJumps jumps, List<NoiseLayer> layers, NoiseGrid grid)
        implements LayeredPath<NoisyIntegrator.NoisySegment<P>> {

    /** A segment of the path, and what acts at its two ends. */
    record NoisySegment<P>(NoiseGrid.Node before, P segment, NoiseGrid.Node after) {}

    @Override
    public List<NoisySegment<P>> prepare(List<Segment> segments) {
        return pieces(segments, path.prepare(segments), grid);
    }

    /** Segments that the path has prepared, with the nodes of a grid. */
    static <P> List<NoisySegment<P>> pieces(List<Segment> segments, List<P> prepared, NoiseGrid grid) {
        return IntStream.range(0, segments.size())
                .mapToObj(k -> {
                    Segment segment = segments.get(k);
                    if (grid.nodes()[grid.cellAt(segment.start()) + 1] < segment.end()) {
                        throw new IllegalStateException(segment + " passes a node of the noise's grid");
                    }
                    return new NoisySegment<>(
                            grid.leaving(segment.start()), prepared.get(k), grid.arriving(segment.end()));
                })
                .toList();
    }

    @Override
    public Worker<NoisySegment<P>> worker(Start start, long trajectories, Arena arena) {
        return new NoisyWorker(start, trajectories, arena, false);
    }

    /** A worker with constant forces in place of the noise; see {@link Increments}. */
    Worker<NoisySegment<P>> smoothWorker(Start start, long trajectories, Arena arena) {
        return new NoisyWorker(start, trajectories, arena, true);
    }

    @Override
    public String describe(Kernels kernels) {
        return path.describe(kernels) + ", noise in " + Brief.count(grid.cells(), "cell");
    }

    private final class NoisyWorker implements Worker<NoisySegment<P>> {
        private final Worker<P> worker;
        private final Orbitals orbitals;
        private final Increments increments;
        private final List<NoiseLayer.Action> actions;

        NoisyWorker(Start start, long trajectories, Arena arena, boolean smooth) {
            worker = path.worker(start, trajectories, arena);
            orbitals = ((OrbitalWorker<P>) worker).orbitals();
            increments = new Increments(start.seed(), start.isAntithetic(), smooth, worker.batchSize());
            actions = layers.stream().map(layer -> layer.on(orbitals, arena)).toList();
        }

        @Override
        public int batchSize() {
            return worker.batchSize();
        }

        @Override
        public void load(long first, int count) {
            worker.load(first, count);
            increments.load(first, count);
        }

        @Override
        public void advance(NoisySegment<P> piece) {
            act(piece.before);
            worker.advance(piece.segment);
            act(piece.after);
        }

        private void act(NoiseGrid.Node node) {
            if (node.duration() == 0) {
                return;
            }
            double[] whole = jumps.durations(node.time(), node.duration());
            double[] half = new double[whole.length];
            boolean idle = true;
            for (int k = 0; k < whole.length; k++) {
                half[k] = whole[k] / 2;
                idle &= whole[k] == 0;
            }
            if (idle) {
                return;
            }
            orbitals.aboutToMove();
            int last = actions.size() - 1;
            for (int turn = 0; turn <= 2 * last; turn++) {
                Checks.checkInterrupt();
                int layer = last - Math.abs(turn - last);
                increments.begin(node.key(), layer, turn > last);
                actions.get(layer).apply(layer == last ? whole : half, increments);
            }
            orbitals.moved();
        }

        @Override
        public Snapshot snapshot(int lane) {
            return worker.snapshot(lane);
        }

        /** The path's state, and then the trajectory's index in two halves, each of which a double holds exactly. */
        @Override
        public double[] save(int lane) {
            double[] own = worker.save(lane);
            double[] state = Arrays.copyOf(own, own.length + 2);
            state[own.length] = (int) (increments.trajectory(lane) >> Integer.SIZE);
            state[own.length + 1] = (int) increments.trajectory(lane);
            return state;
        }

        @Override
        public void restore(int lane, double[] state) {
            int length = state.length - 2;
            worker.restore(lane, Arrays.copyOf(state, length));
            increments.assign(
                    lane,
                    Math.round(state[length]) << Integer.SIZE
                            | Integer.toUnsignedLong((int) Math.round(state[length + 1])));
        }

        @Override
        public void kick(KickFlow kick, double amount) {
            worker.kick(kick, amount);
        }

        @Override
        public double errorIndicator(int lane) {
            return worker.errorIndicator(lane);
        }
    }
}
