package org.fermiontwa.state.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.Noise;

/**
 * Draws the initial points of trajectories, from a Gaussian whose means and covariances are the quantum ones:
 *
 * <pre>mean X = ⟨X⟩,    mean XY = ⟨XY + YX⟩/2</pre>
 *
 * for all variables X and Y (Eqs. 31–33 of arXiv:1604.08664). The blocks of G and the bosons are independent. Each
 * block has its own sampler. That writes G as shift + AB† + BA† for a pure state or a low rank, and as shift + AA† +
 * BB† for a mixed state at full rank. The space must hold the state's means. Immutable.
 */
public final class Sampler {
    private final GaussianState state;
    private final OrbitalShape shape;
    private final List<BlockSampler> blocks;
    private final List<BosonSampler> bosons;

    /** At full rank. */
    public Sampler(GaussianState state, Layout layout) {
        this(
                state,
                layout,
                IndependentModes.of(state, layout).stream()
                        .<BlockSampler>map(FullRankSampler::new)
                        .toList());
    }

    private Sampler(GaussianState state, Layout layout, List<BlockSampler> blocks) {
        this.state = state;
        this.blocks = blocks;
        bosons = state.bosons().stream().map(BosonSampler::of).toList();
        shape = new OrbitalShape(
                layout, blocks.stream().mapToInt(BlockSampler::rank).toArray());
    }

    /** The shape of a state's orbitals at full rank, which costs little to find. */
    public static OrbitalShape fullShape(GaussianState state, Layout layout) {
        return state.thermal().isPresent()
                ? OrbitalShape.mixed(layout)
                : new OrbitalShape(
                        layout,
                        IndependentModes.of(state, layout).stream()
                                .mapToInt(IndependentModes::pureRank)
                                .toArray());
    }

    /**
     * With at most so many columns in each block. A block that needs no more is sampled as at full rank.
     *
     * @param hamiltonian the symbol whose terms tell which modes are near each other; it may be zero
     */
    public static Sampler lowRank(GaussianState state, Layout layout, int columns, Polynomial hamiltonian) {
        OrbitalShape full = fullShape(state, layout);
        Optional<BlockForm> form = Optional.of(new BlockForm(columns, BlockForm.Side.FEWER));
        return inForms(state, layout, block -> form.filter(unused -> full.columns(block) > columns), hamiltonian);
    }

    /** For each block, the fewest columns of a {@link BlockForm} in which no two orbitals share one. */
    public static int[] exactColumns(GaussianState state, Layout layout, IntFunction<BlockForm.Side> sides) {
        int[] columns = new int[layout.blocks()];
        Arrays.setAll(columns, layout::size);
        if (state.thermal().isEmpty()) {
            for (IndependentModes modes : IndependentModes.of(state, layout)) {
                boolean particles = layout.isDoubled(modes.block())
                        || sides.apply(modes.block()).isParticles(modes.filling());
                columns[modes.block()] = (int) Arrays.stream(modes.occupations())
                        .filter(occupation -> occupation != (particles ? 0 : 1))
                        .count();
            }
        }
        Arrays.setAll(columns, block -> (layout.isDoubled(block) ? 2 : 1) * columns[block]);
        return columns;
    }

    /** With each block in the form that is asked for, and at full rank where none is. */
    public static Sampler inForms(
            GaussianState state, Layout layout, IntFunction<Optional<BlockForm>> asked, Polynomial hamiltonian) {
        List<Optional<BlockForm>> forms =
                IntStream.range(0, layout.blocks()).mapToObj(asked).toList();
        if (forms.stream().allMatch(Optional::isEmpty)) {
            return new Sampler(state, layout);
        }
        Polynomial own = state.thermal().map(ThermalState::symbol).orElse(Polynomial.ZERO);
        ModeGraph graph = new ModeGraph(layout.modes(), List.of(hamiltonian, own));
        List<BlockSampler> blocks = new ArrayList<>();
        if (state.thermal().isPresent()) {
            // No block is diagonalised. A small one gets a column for each row, which leaves it exact.
            IntFunction<BlockForm> all = block -> forms.get(block)
                    .orElse(new BlockForm(
                            (layout.isDoubled(block) ? 2 : 1) * layout.size(block), BlockForm.Side.FEWER));
            for (OccupationRoots roots : state.thermal()
                    .orElseThrow()
                    .roots(layout, block -> all.apply(block).side())) {
                int block = blocks.size();
                blocks.add(new LowRankSampler(layout, block, all.apply(block).columns(), roots, graph));
            }
        } else {
            for (IndependentModes modes : IndependentModes.of(state, layout)) {
                blocks.add(forms.get(modes.block())
                        .<BlockSampler>map(form -> new LowRankSampler(
                                layout, modes.block(), form.columns(), new DiagonalRoots(modes, form.side()), graph))
                        .orElseGet(() -> new FullRankSampler(modes)));
            }
        }
        return new Sampler(state, layout, blocks);
    }

    public OrbitalShape shape() {
        return shape;
    }

    /** Whether orbitals of a block share columns, so that its covariances are off by about 1/columns. */
    public boolean sharesColumns(int block) {
        return blocks.get(block) instanceof LowRankSampler low && low.sharesColumns();
    }

    /** Trajectory i draws from the stream (seed, i); if antithetic, 2k and 2k + 1 share one, with opposite signs. */
    public Start random(long seed, boolean antithetic) {
        return new Draws(this, seed, antithetic, 1);
    }

    /** Every trajectory starts at the mean point, provided that no block {@link #sharesColumns}. */
    public Start mean() {
        return new Draws(this, 0, false, 0);
    }

    /** The noise has the given amplitude: 1, or 0 for the mean point. */
    private record Draws(Sampler sampler, long seed, boolean isAntithetic, double amplitude) implements Start {

        @Override
        public OrbitalShape shape() {
            return sampler.shape;
        }

        @Override
        public void fill(long first, int count, Orbitals orbitals) {
            orbitals.clear();
            for (int lane = 0; lane < count; lane++) {
                draw(first + lane, lane, orbitals);
            }
            sampler.blocks.forEach(block -> block.rotate(orbitals));
        }

        private void draw(long trajectory, int lane, Orbitals orbitals) {
            boolean negated = isAntithetic && trajectory % 2 == 1;
            RandomStream random = new RandomStream(seed, negated ? trajectory - 1 : trajectory);
            double scale = negated ? -amplitude : amplitude;
            double fermionScale = scale / Math.sqrt(sampler.state.flavours());
            Noise noise = sampler.state.noise();
            DoubleSupplier draws = () -> fermionScale * noise.draw(random);
            for (BlockSampler block : sampler.blocks) {
                block.fill(random, draws, lane, orbitals);
            }
            for (int mode = 0; mode < sampler.bosons.size(); mode++) {
                sampler.bosons
                        .get(mode)
                        .fill(scale * random.nextGaussian(), scale * random.nextGaussian(), lane, mode, orbitals);
            }
        }
    }
}
