package org.fermiontwa.state.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.BosonMode;
import org.fermiontwa.state.Noise;
import org.hipparchus.complex.Complex;

/**
 * Independently occupied quasi-particle modes, and independent boson modes.
 *
 * @param flavours the number of identical copies whose average is sampled
 */
public record GaussianState(int modes, List<Piece> pieces, List<BosonMode> bosons, int flavours, Noise noise)
        implements Serializable {

    /**
     * The modes d†_j = Σ_p vectors[j][p] Ψ†_p over some ladders Ψ. There is one for each fermion mode that the ladders
     * name, so a piece with both c and c† has half as many vectors as ladders.
     */
    public record Piece(int[] ladders, double[][] vectors, double[] occupations) implements Serializable {
        // Pieces are never modified, so the millions of a large lattice can share these.
        private static final double[][] UNIT = {{1, 0}};
        private static final double[] EMPTY = {0};
        private static final double[] FILLED = {1};

        public static Piece single(int mode, double occupation) {
            return new Piece(
                    new int[] {Ladder.fermion(mode)},
                    UNIT,
                    occupation == 0 ? EMPTY : occupation == 1 ? FILLED : new double[] {occupation});
        }

        public Piece withOccupations(double[] others) {
            return new Piece(ladders, vectors, others);
        }

        /** Returns {@code sum} + Σ_j n_j v_jp v_jq* for the rows p and q; unless {@code filled}, with 1 − n_j. */
        public Complex plusCorrelation(Complex sum, int p, int q, boolean filled) {
            double re = sum.getReal();
            double im = sum.getImaginary();
            for (int j = 0; j < vectors.length; j++) {
                double[] v = vectors[j];
                double weight = filled ? occupations[j] : 1 - occupations[j];
                re += weight * (v[2 * p] * v[2 * q] + v[2 * p + 1] * v[2 * q + 1]);
                im += weight * (v[2 * p + 1] * v[2 * q] - v[2 * p] * v[2 * q + 1]);
            }
            return new Complex(re, im);
        }
    }

    public static GaussianState of(int modes, List<Piece> pieces) {
        return new GaussianState(modes, pieces, List.of(), 1, Noise.GAUSSIAN);
    }

    /** The fermions as a large thermal state, if they are one. Reading its {@link #pieces} diagonalises it. */
    public Optional<ThermalState> thermal() {
        return pieces instanceof ThermalState large ? Optional.of(large) : Optional.empty();
    }

    public GaussianState withPieces(List<Piece> others) {
        return new GaussianState(modes, others, bosons, flavours, noise);
    }

    /** Every number that describes one boson mode, so that modes in the same state have equal ones. */
    public double[] boson(int mode) {
        BosonMode state = bosons.get(mode);
        return new double[] {
            state.amplitude().getReal(),
            state.amplitude().getImaginary(),
            state.squeezing().getReal(),
            state.squeezing().getImaginary(),
            state.thermalNumber()
        };
    }

    /** Other fermions, with the listed boson modes of this state in the order given. */
    public GaussianState part(int otherModes, List<Piece> otherPieces, int[] bosonModes) {
        List<BosonMode> kept = Arrays.stream(bosonModes).mapToObj(bosons::get).toList();
        return new GaussianState(otherModes, otherPieces, kept, flavours, noise);
    }

    public int bosonModes() {
        return bosons.size();
    }

    /** The occupations between 0 and 1, of which a pure state has none. */
    public DoubleStream fractionalOccupations() {
        return pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(piece.occupations))
                .filter(n -> n > 0 && n < 1);
    }

    public boolean hasCoherentBosonsOnly() {
        return bosons.stream().allMatch(BosonMode::isCoherent);
    }

    /** The typical size of the largest boson variable in a sample. */
    public double largestBoson() {
        return Arrays.stream(bosonSizes()).max().orElse(0);
    }

    /** The typical size of each boson variable in a sample. */
    public double[] bosonSizes() {
        return bosons.stream()
                .mapToDouble(mode -> mode.amplitude().norm()
                        + Math.sqrt(mode.thermalNumber() + 0.5)
                                * StrictMath.exp(mode.squeezing().norm()))
                .toArray();
    }

    /** A space that holds this state's means, to be widened further. */
    public Layout.Builder space() {
        Layout.Builder space = new Layout.Builder(modes, bosonModes());
        thermal()
                .ifPresentOrElse(
                        large -> space.include(large.space()),
                        () -> pieces.forEach(piece -> space.join(piece.ladders)));
        return space;
    }
}
