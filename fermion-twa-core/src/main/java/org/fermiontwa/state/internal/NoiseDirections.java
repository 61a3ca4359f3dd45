package org.fermiontwa.state.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.IndependentModes.Mode;
import org.hipparchus.complex.Complex;

/**
 * The Wigner function of a state as X = X̄ + Σ_d ξ_d δ_d, with independent real ξ_d of mean 0 and variance 1. The
 * <i>direction</i> δ_d is the sample in which ξ_d is 1 and the others are 0, less the mean. For modes v_j with the
 * occupations n_j, a block has Ḡ = Σ_j (n_j − ½) v_j v_j†, and the variances that {@link FullRankSampler} draws:
 *
 * <pre>
 * δG = √(n_j (1 − n_j)) v_j v_j†
 * δG = ½ √(n_j + n_k − 2 n_j n_k) (z v_j v_k† + z* v_k v_j†),   z = 1 and i,   j &lt; k
 * </pre>
 *
 * Directions of no length are left out, so a pure state has two for each pair of a filled and an empty mode. Immutable.
 */
public final class NoiseDirections {
    private final GaussianState state;
    private final Layout layout;
    private final List<List<Mode>> modes;

    /** Takes a Hermitian matrix as a sum of terms, and boson amplitudes. */
    public interface Sink {
        /** Adds re + i im to G_pq, and its conjugate to G_qp. */
        void addPair(int block, int p, int q, double re, double im);

        void addBoson(int mode, double re, double im);
    }

    /** The mean, or one direction. */
    @FunctionalInterface
    public interface Point {
        void addTo(Sink sink);
    }

    public NoiseDirections(GaussianState state, Layout layout) {
        this.state = state;
        this.layout = layout;
        // The second half of a doubled block's modes are the adjoints of the first, and have no noise of their own.
        modes = IndependentModes.of(state, layout).stream()
                .map(block -> block.modes().subList(0, block.size() / (layout.isDoubled(block.block()) ? 2 : 1)))
                .toList();
    }

    /**
     * The number of directions, in a time that is linear in the modes. A large thermal state is not diagonalised for
     * it: all its modes count as partly filled.
     */
    public static long count(GaussianState state, Layout layout) {
        if (state.thermal().isEmpty()) {
            return new NoiseDirections(state, layout).count();
        }
        return 2L * layout.bosons()
                + IntStream.range(0, layout.blocks())
                        .mapToLong(block -> {
                            long size = layout.size(block);
                            return layout.isDoubled(block) ? size * (size - 1) / 2 : size * size;
                        })
                        .sum();
    }

    private long count() {
        long count = 2L * layout.bosons();
        for (int block = 0; block < modes.size(); block++) {
            List<Mode> own = modes.get(block);
            long all = own.size();
            long filled = own.stream().filter(mode -> mode.occupation() == 1).count();
            long empty = own.stream().filter(mode -> mode.occupation() == 0).count();
            count += all * all - filled * filled - empty * empty;
            if (layout.isDoubled(block)) {
                count += all * (all - 1) - 2 * filled * empty;
            }
        }
        return count;
    }

    public Point mean() {
        return sink -> {
            for (int block = 0; block < modes.size(); block++) {
                for (Mode mode : modes.get(block)) {
                    add(block, mode, mode, (mode.occupation() - 0.5) / 2, 0, sink);
                }
            }
            for (int boson = 0; boson < layout.bosons(); boson++) {
                Complex amplitude = state.bosons().get(boson).amplitude();
                sink.addBoson(boson, amplitude.getReal(), amplitude.getImaginary());
            }
        };
    }

    /** All directions, in a fixed order. */
    public List<Point> list() {
        List<Point> directions = new ArrayList<>();
        for (int block = 0; block < modes.size(); block++) {
            List<Mode> own = modes.get(block);
            for (int j = 0; j < own.size(); j++) {
                addDiagonal(block, own.get(j), directions);
                for (int k = j + 1; k < own.size(); k++) {
                    addPair(block, own.get(j), own.get(k), directions);
                    if (layout.isDoubled(block)) {
                        addPair(block, own.get(j), own.get(k).mirror(), directions);
                    }
                }
            }
        }
        for (int mode = 0; mode < layout.bosons(); mode++) {
            int boson = mode;
            BosonSampler noise = BosonSampler.of(state.bosons().get(boson));
            directions.add(sink -> sink.addBoson(boson, noise.realSpread(), noise.shear()));
            directions.add(sink -> sink.addBoson(boson, noise.shear(), noise.imaginarySpread()));
        }
        return directions;
    }

    private void addDiagonal(int block, Mode mode, List<Point> directions) {
        double variance = mode.occupation() * (1 - mode.occupation());
        if (variance > 0) {
            directions.add(sink -> add(block, mode, mode, halfSpread(variance), 0, sink));
        }
    }

    private void addPair(int block, Mode left, Mode right, List<Point> directions) {
        double variance = left.occupation() * (1 - right.occupation()) + right.occupation() * (1 - left.occupation());
        if (variance > 0) {
            directions.add(sink -> add(block, left, right, halfSpread(variance), 0, sink));
            directions.add(sink -> add(block, left, right, 0, halfSpread(variance), sink));
        }
    }

    /** An average over N flavours has 1/N of the variance. */
    private double halfSpread(double variance) {
        return Math.sqrt(variance / state.flavours()) / 2;
    }

    /** Adds z v_left v_right† and its adjoint, and in a doubled block their mirror images too. */
    private void add(int block, Mode left, Mode right, double re, double im, Sink sink) {
        addOuterProduct(block, left, right, re, im, sink);
        if (layout.isDoubled(block)) {
            addOuterProduct(block, right.mirror(), left.mirror(), -re, -im, sink);
        }
    }

    private void addOuterProduct(int block, Mode left, Mode right, double re, double im, Sink sink) {
        double[] u = left.piece().vectors()[left.index()];
        double[] v = right.piece().vectors()[right.index()];
        int leftSign = left.adjoint() ? -1 : 1;
        int rightSign = right.adjoint() ? -1 : 1;
        for (int p = 0; p < u.length / 2; p++) {
            int row = layout.row(left.ladder(p));
            double uRe = re * u[2 * p] - im * leftSign * u[2 * p + 1];
            double uIm = im * u[2 * p] + re * leftSign * u[2 * p + 1];
            for (int q = 0; q < v.length / 2; q++) {
                double vRe = v[2 * q];
                double vIm = rightSign * v[2 * q + 1];
                sink.addPair(block, row, layout.row(right.ladder(q)), uRe * vRe + uIm * vIm, uIm * vRe - uRe * vIm);
            }
        }
    }
}
