package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Orbitals;
import org.fermiontwa.state.internal.Snapshot;
import org.fermiontwa.state.internal.Start;
import org.jspecify.annotations.Nullable;

/** The fast path for H = hopping + local terms: the two flows take turns on the orbitals. */
public final class SplitIntegrator implements Integrator<SplitIntegrator.Move[]> {
    private static final List<SplitScheme> SCHEMES = List.of(SplitScheme.values());

    private final HoppingFlow hopping;
    private final LocalFlow local;
    private final boolean interacting;
    private final Kernels kernels;

    public record Move(double local, double time, HoppingFlow.@Nullable Hop hop) {}

    private SplitIntegrator(HoppingFlow hopping, LocalFlow local, boolean interacting, Kernels kernels) {
        this.hopping = hopping;
        this.local = local;
        this.interacting = interacting;
        this.kernels = kernels;
    }

    /** The integrator for a symbol, if it has this structure. */
    public static Optional<Integrator<?>> of(
            Polynomial symbol, Layout layout, double duration, double tolerance, Kernels kernels) {
        // Settled from the variables alone where it can be, so that a dense interaction is never copied.
        Set<Integer> nonlinear = new HashSet<>();
        boolean[] bosonsInteract = {false};
        symbol.forEach((word, re, im) -> {
            int bosons = 0;
            for (int k = 0; word.length > 1 && k < word.length; k++) {
                nonlinear.add(word[k]);
                bosons += Variable.isBoson(word[k]) ? 1 : 0;
            }
            bosonsInteract[0] |= bosons > 2;
        });
        Optional<RowPairs> pairs = RowPairs.of(nonlinear, layout);
        // Interacting bosons can run away on a rare trajectory, which needs adaptive steps.
        if (pairs.isEmpty() || bosonsInteract[0]) {
            return Optional.empty();
        }
        Polynomial rest = symbol.filter(word -> word.length > 0 && !HoppingFlow.takes(word));
        return Optional.of(new SplitIntegrator(
                new HoppingFlow(symbol.filter(HoppingFlow::takes), layout, duration, tolerance, kernels),
                DensityFlow.takes(rest) ? new DensityFlow(rest, layout) : new PairFlow(rest, layout, pairs.get()),
                rest.size() > 0,
                kernels));
    }

    @Override
    public List<? extends Scheme> schemes() {
        return SCHEMES;
    }

    @Override
    public double strainSlack() {
        return 3;
    }

    @Override
    public double longestStep(double time) {
        return hopping.longestStep(time);
    }

    @Override
    public List<Move[]> prepare(List<Segment> course) {
        HoppingFlow.Planner planner = hopping.new Planner();
        return course.stream()
                .map(segment -> SCHEMES.get(segment.scheme()).across(segment).stream()
                        .map(stage -> new Move(
                                interacting ? stage.local() : 0,
                                stage.localTime(),
                                stage.hop() == 0 ? null : planner.hop(stage.hopTime(), stage.hop())))
                        .toArray(Move[]::new))
                .toList();
    }

    @Override
    public Worker<Move[]> worker(Start start, long trajectories) {
        return new OrbitalWorker(start);
    }

    @Override
    public String toString() {
        return "split steps with " + local + ", " + kernels;
    }

    private final class OrbitalWorker implements Worker<Move[]> {
        private final Start start;
        private final Orbitals orbitals;
        private final LocalFlow.Pass pass;
        private double strain;
        private double[] lastField = {};

        OrbitalWorker(Start start) {
            this.start = start;
            orbitals = start.allocate();
            pass = local.on(orbitals);
        }

        @Override
        public int lanes() {
            return 1;
        }

        @Override
        public void load(long first, int count) {
            start.fill(first, orbitals);
        }

        @Override
        public void advance(Move[] stages) {
            strain = 0;
            lastField = new double[0];
            if (stages[0].local != 0) {
                sweep(false, null, true);
            }
            for (int k = 0; k < stages.length; k++) {
                Integrator.checkInterrupt();
                Move move = stages[k];
                if (move.local != 0) {
                    double[] field = pass.solve(move.time, move.local);
                    for (int j = 0; j < lastField.length; j++) {
                        double change = (field[j] - lastField[j]) * move.local;
                        strain += change * change;
                    }
                    lastField = field;
                }
                sweep(move.local != 0, move.hop, k + 1 < stages.length && stages[k + 1].local != 0);
            }
        }

        /** Takes each panel through all three steps while it is in the cache. */
        private void sweep(boolean applyLocal, HoppingFlow.@Nullable Hop hop, boolean measure) {
            for (int block = 0; block < orbitals.layout().blocks(); block++) {
                for (int panel = 0; panel < orbitals.panels(block); panel++) {
                    int offset = orbitals.panel(block, panel);
                    if (applyLocal) {
                        pass.apply(block, offset);
                    }
                    if (hop != null) {
                        hop.blocks()[block].apply(orbitals.data(), offset, orbitals.scratch());
                    }
                    if (measure) {
                        pass.measure(block, offset);
                    }
                }
            }
            if (hop != null) {
                hop.rotateBosons(orbitals.data(), orbitals.bosonOffset());
            }
        }

        @Override
        public Snapshot snapshot(int lane) {
            return orbitals;
        }

        @Override
        public double[] save(int lane) {
            return Arrays.copyOf(orbitals.data(), orbitals.scratch());
        }

        @Override
        public void restore(int lane, double[] state) {
            System.arraycopy(state, 0, orbitals.data(), 0, state.length);
        }

        @Override
        public double strain(int lane) {
            return strain;
        }
    }
}
