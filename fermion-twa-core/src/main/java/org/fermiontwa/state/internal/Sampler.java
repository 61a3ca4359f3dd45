package org.fermiontwa.state.internal;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.Noise;

/** Draws from a state's Wigner function in a space that holds the state's means. Immutable. */
public final class Sampler {
    private final GaussianState state;
    private final OrbitalShape shape;
    private final List<BlockSampler> blocks;
    private final List<BosonSampler> bosons;

    public Sampler(GaussianState state, Layout layout) {
        this.state = state;
        Map<Integer, List<GaussianState.Piece>> pieces =
                state.pieces().stream().collect(Collectors.groupingBy(piece -> layout.blockOf(piece.ladders()[0])));
        blocks = IntStream.range(0, layout.blocks())
                .mapToObj(block -> new BlockSampler(layout, block, pieces.getOrDefault(block, List.of())))
                .toList();
        bosons = state.bosons().stream().map(BosonSampler::of).toList();
        shape = new OrbitalShape(
                layout, blocks.stream().mapToInt(BlockSampler::rank).toArray());
    }

    /** Trajectory i draws from the stream (seed, i); if antithetic, 2k and 2k + 1 share one, with opposite signs. */
    public Start random(long seed, boolean antithetic) {
        return new Draws(seed, antithetic, 1);
    }

    /** Every trajectory starts at the mean point. */
    public Start mean() {
        return new Draws(0, false, 0);
    }

    private final class Draws implements Start {
        private final long seed;
        private final boolean antithetic;
        private final double amplitude;

        Draws(long seed, boolean antithetic, double amplitude) {
            this.seed = seed;
            this.antithetic = antithetic;
            this.amplitude = amplitude;
        }

        @Override
        public OrbitalShape shape() {
            return shape;
        }

        @Override
        public void fill(long first, int count, Orbitals orbitals) {
            orbitals.clear();
            for (int lane = 0; lane < count; lane++) {
                draw(first + lane, lane, orbitals);
            }
            blocks.forEach(block -> block.rotate(orbitals));
        }

        private void draw(long trajectory, int lane, Orbitals orbitals) {
            boolean mirrored = antithetic && trajectory % 2 == 1;
            RandomStream random = new RandomStream(seed, mirrored ? trajectory - 1 : trajectory);
            double scale = mirrored ? -amplitude : amplitude;
            double fermionScale = scale / Math.sqrt(state.flavours());
            Noise noise = state.noise();
            DoubleSupplier draws = () -> fermionScale * noise.draw(random);
            for (BlockSampler block : blocks) {
                block.fill(draws, lane, orbitals);
            }
            for (int mode = 0; mode < bosons.size(); mode++) {
                bosons.get(mode)
                        .fill(scale * random.nextGaussian(), scale * random.nextGaussian(), lane, mode, orbitals);
            }
        }
    }
}
