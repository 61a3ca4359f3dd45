package org.fermiontwa.dynamics.internal.open;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.dynamics.internal.Pilots;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.BlockForm;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.Reading;
import org.fermiontwa.state.internal.Sampler;
import org.jspecify.annotations.Nullable;

/**
 * The jumps of one problem in one phase space, which add Σ γ (L ρ L† − ½ {L†L, ρ}) to dρ/dt. It is all that the rest of
 * the library sees of this package. Trajectories get noise and damping, as they would from a bath that is treated in
 * fTWA too; a run without noise gets the {@link MeanDissipator}. Immutable.
 */
public final class Environment {
    /** The columns of a block that gains what A holds. Its covariances are then off by at most n²/32. */
    private static final int COLUMNS_WITH_GAIN = 32;

    private final MappedJumps jumps;
    private final double[] bosonSizes;
    private final @Nullable MeanDissipator dissipator;

    /** Both wait for {@link #onGrid}, since most disorder realisations borrow them. */
    private final List<NoiseLayer> layers;

    private final @Nullable NoiseGrid grid;

    private Environment(
            MappedJumps jumps,
            double[] bosonSizes,
            List<NoiseLayer> layers,
            @Nullable MeanDissipator dissipator,
            @Nullable NoiseGrid grid) {
        this.jumps = jumps;
        this.bosonSizes = bosonSizes;
        this.layers = layers;
        this.dissipator = dissipator;
        this.grid = grid;
    }

    /** For some jumps, and a layout that has been {@link #widen widened} for them. */
    public static Environment of(List<Jump> given, GaussianState state, Layout layout, boolean noisy) {
        MappedJumps jumps = MappedJumps.of(given, Sampler.fullShape(state, layout));
        return new Environment(jumps, state.bosonSizes(), List.of(), noisy ? null : new MeanDissipator(jumps), null);
    }

    /** Makes room in a space for what jumps link: the two modes of a bilinear term, and all of a linear jump. */
    public static void widen(Layout.Builder space, List<Jump> jumps) {
        for (Jump jump : jumps) {
            if (jump.kind().isBilinear()) {
                jump.terms().forEach((word, re, im) -> {
                    if (word.length == 2) {
                        space.join(-word[0], word[1]);
                    }
                });
            } else if (jump.kind() != Jump.Form.BOSON) {
                space.join(jump.terms().letters().toArray());
            }
        }
    }

    /** The size of a boson's amplitude at the start, or 1 if that is less. */
    public double bosonSize(int mode) {
        return Math.max(1, bosonSizes[mode]);
    }

    public boolean isNoisy() {
        return dissipator == null;
    }

    /** The non-Hermitian bilinears that only turn G, and so cannot empty a state. */
    public long approximateJumps() {
        return jumps.bilinears().stream().filter(jump -> !jump.hermitian()).count();
    }

    /** What a run must tell its user of those. */
    public Optional<String> warning() {
        long count = isNoisy() ? approximateJumps() : 0;
        return count == 0
                ? Optional.empty()
                : Optional.of("The simulation has " + Brief.count(count, "non-Hermitian bilinear jump")
                        + ", such as pair loss. In fTWA these cannot empty a state: an occupation that should"
                        + " decay to 0 can level off at 0.1 or more. Trust early times only, and check a small system"
                        + " against ExactSolver");
    }

    /** Whether a block gains what its A holds, which adds about 1/columns to its covariances. */
    public IntPredicate scatteredBlocks() {
        BlockForm.@Nullable Side[] sides = sides();
        return block -> sides[block] == BlockForm.Side.FEWER;
    }

    /** Whether a block loses or gains particles. All other jumps keep its trace. */
    public IntPredicate blocksWithReservoirs() {
        BlockForm.@Nullable Side[] sides = sides();
        return block -> sides[block] != null;
    }

    /** For each block with a reservoir, what A holds. {@code FEWER} marks one that both loses and gains. */
    private BlockForm.@Nullable Side[] sides() {
        BlockForm.@Nullable Side[] sides = new BlockForm.Side[jumps.layout().blocks()];
        for (ReservoirJump jump : jumps.reservoirs()) {
            for (ReservoirJump.Orbital orbital : jump.orbitals()) {
                BlockForm.Side own = orbital.fills() ? BlockForm.Side.HOLES : BlockForm.Side.PARTICLES;
                BlockForm.Side before = sides[jump.block()];
                sides[jump.block()] = before == null || before == own ? own : BlockForm.Side.FEWER;
            }
        }
        return sides;
    }

    /** Each time dependence of the rates, with the largest rate that follows it as a constant term. */
    public Polynomial rates() {
        double[] largest = new double[jumps.modulations().size()];
        jumps.all()
                .forEach(jump -> largest[jump.modulation()] = Math.max(largest[jump.modulation()], jump.fastestRate()));
        Polynomial.Builder rates = new Polynomial.Builder();
        for (int k = 0; k < largest.length; k++) {
            rates.add(jumps.modulations().get(k), new int[0], largest[k], 0);
        }
        return rates.build();
    }

    /**
     * The form in which each block must be sampled, if the jumps ask for one. A block that only loses has its particles
     * in A, and one that only gains its holes, so that both are exact.
     *
     * @param rank the columns that the user chose, or 0
     */
    public IntFunction<Optional<BlockForm>> forms(GaussianState state, int rank) {
        Layout layout = jumps.layout();
        BlockForm.@Nullable Side[] sides = sides();
        int[] needed = Sampler.exactColumns(
                state, layout, block -> Objects.requireNonNullElse(sides[block], BlockForm.Side.FEWER));
        @Nullable BlockForm[] forms = new BlockForm[layout.blocks()];
        for (int block = 0; block < forms.length; block++) {
            BlockForm.Side side = sides[block];
            if (side == BlockForm.Side.FEWER) {
                // Half the columns of a doubled block are mirror images.
                int least = (layout.isDoubled(block) ? 2 : 1) * COLUMNS_WITH_GAIN;
                forms[block] = new BlockForm(rank > 0 ? rank : Math.max(least, needed[block]), side);
            } else if (side != null) {
                int exact = Math.max(1, needed[block]);
                forms[block] = new BlockForm(rank > 0 ? Math.min(rank, exact) : exact, side);
            }
        }
        jumps.spinDecays()
                .forEach(jump -> forms[jump.block()] = new BlockForm(SpinDecayLayer.COLUMNS, BlockForm.Side.PARTICLES));
        return block -> Optional.ofNullable(forms[block]);
    }

    /**
     * With a grid for the noise, on which the bias is within a tolerance.
     *
     * @param task whose timeline has the breakpoints of the rates
     * @param path moves the orbitals under the task's Hamiltonian
     * @param variables those by which two grids are compared
     */
    public Environment onGrid(
            Task task, Integrator<?> path, double frequency, Pilots pilots, Reading variables, double tolerance) {
        List<NoiseLayer> built = NoiseLayer.of(jumps);
        NoiseGrid chosen = new GridChoice<>(task, path, jumps, frequency, variables, tolerance).choose(built, pilots);
        return new Environment(jumps, bosonSizes, built, null, chosen);
    }

    NoiseGrid grid() {
        return Objects.requireNonNull(grid, "The noise has no grid yet");
    }

    /** The nodes of the grid after t = 0, at each of which a step must end. */
    public double[] cuts() {
        double[] nodes = grid().nodes();
        return Arrays.copyOfRange(nodes, 1, nodes.length);
    }

    /** A path that moves orbitals, with the noise added. */
    public Integrator<?> around(Integrator<?> path) {
        return new NoisyIntegrator<>(path, jumps, layers, grid());
    }

    /** Adds the jumps' share to the rate of the mean point, in a run without noise. */
    public void addMeanRate(double[] rate, double[] point, double time) {
        Objects.requireNonNull(dissipator, "Trajectories with noise must move as orbitals")
                .addTo(rate, point, time);
    }
}
