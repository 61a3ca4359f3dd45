package org.fermiontwa.internal.kernel;

import static org.fermiontwa.internal.kernel.DoubleVectorTiles.LANES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.SPECIES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.WIDTH;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.load;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.store;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The kernels on the widest vectors of this processor. The build derives the single-precision twin of this file and of
 * its tiles by renaming the types, except on lines that declare a public method.
 */
final class DoubleVectorStore implements Store {
    static final Kernels KERNELS = new Kernels(
            SPECIES.vectorBitSize() + "-bit vector kernels",
            LANES,
            Double.BYTES,
            DoubleVectorStore::new,
            new VectorArrays());

    /** Adding and subtracting this rounds to a whole number. */
    private static final double ROUNDER = Narrow.toDouble(1.5 / Math.ulp(Narrow.toDouble(1)));

    private static final double TURN = Narrow.toDouble(2 * Math.PI);
    private static final double TURN_REST = Narrow.toDouble(2 * Math.PI - TURN + 2 * StrictMath.sin(Math.PI));

    /** Those of sin(x)/x and cos(x) that matter up to x = π/4. */
    private static final int SERIES_TERMS = Double.BYTES + 1;

    private static final double[] INVERSE_FACTORIALS = new double[2 * SERIES_TERMS];

    static {
        for (int k = 0; k < INVERSE_FACTORIALS.length; k++) {
            INVERSE_FACTORIALS[k] = Narrow.toDouble((k % 4 < 2 ? 1 : -1) / (1.0 * CombinatoricsUtils.factorial(k)));
        }
    }

    private final double[] data;

    private DoubleVectorStore(int length) {
        data = new double[length];
    }

    @Override
    public double get(int at) {
        return data[at];
    }

    @Override
    public void set(int at, double value) {
        data[at] = Narrow.toDouble(value);
    }

    @Override
    public void fill(int at, int length, double value) {
        Arrays.fill(data, at, at + length, Narrow.toDouble(value));
    }

    @Override
    public void copy(int from, int to, int length) {
        System.arraycopy(data, from, data, to, length);
    }

    @Override
    public void spread(int from, int to, int count) {
        DoubleVector x = load(data, from);
        for (int k = 0; k < count; k++) {
            x.intoArray(data, to + LANES * k);
        }
    }

    @Override
    public void fold(int at, int count) {
        for (int k = at; k < at + count * LANES; k += LANES) {
            double even = 0;
            double odd = 0;
            for (int lane = 0; lane < LANES; lane += 2) {
                even += data[k + lane];
                odd += data[k + lane + 1];
            }
            all(even + odd).intoArray(data, k);
        }
    }

    @Override
    public void multiply(RowMap map, int in, int out) {
        double[][] weights = map.doubleWeights();
        for (Tile tile : map.tiles()) {
            double[] own = weights[tile.weights()];
            switch (tile.outputs().length) {
                case 6 -> DoubleVectorTiles.sixRows(tile, own, data, in, out);
                case 5 -> DoubleVectorTiles.fiveRows(tile, own, data, in, out);
                case Tile.COMPLEX -> DoubleVectorTiles.twoComplexRows(tile, own, data, in, out);
                default -> DoubleVectorTiles.oneRow(tile, own, data, in, out);
            }
        }
    }

    @Override
    public void evaluate(Formulas formulas, int in, int out) {
        int[] terms = formulas.terms();
        double[] weights = formulas.doubleWeights();
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int k = 0; k < weights.length; k++) {
            int at = Formulas.STRIDE * k;
            sum = load(data, in + LANES * terms[at])
                    .mul(all(weights[k]))
                    .fma(load(data, in + LANES * terms[at + 1]), sum);
            if (terms[at + 2] != Formulas.GOES_ON) {
                sum.intoArray(data, out + LANES * terms[at + 2]);
                sum = DoubleVector.zero(SPECIES);
            }
        }
    }

    /** A series for a quarter of the reduced angle, which is then doubled twice. */
    @Override
    public void phases(int angles, int count, double factor, int out) {
        DoubleVector scale = all(Narrow.toDouble(factor));
        for (int k = 0; k < count; k++) {
            DoubleVector angle = load(data, angles + LANES * k).mul(scale);
            DoubleVector turns = angle.fma(all(-1 / TURN), all(ROUNDER)).sub(all(ROUNDER));
            DoubleVector x =
                    turns.fma(all(TURN_REST), turns.fma(all(TURN), angle)).mul(all(0.25f));
            DoubleVector square = x.mul(x);
            DoubleVector cos = all(INVERSE_FACTORIALS[2 * SERIES_TERMS - 2]);
            DoubleVector sin = all(INVERSE_FACTORIALS[2 * SERIES_TERMS - 1]);
            for (int term = SERIES_TERMS - 2; term >= 0; term--) {
                cos = cos.fma(square, all(INVERSE_FACTORIALS[2 * term]));
                sin = sin.fma(square, all(INVERSE_FACTORIALS[2 * term + 1]));
            }
            sin = sin.mul(x);
            DoubleVector halfSin = sin.add(sin).mul(cos);
            DoubleVector halfCos = sin.mul(all(-2)).fma(sin, all(1));
            store(halfSin.mul(all(-2)).mul(halfSin), halfSin.add(halfSin).mul(halfCos), data, out + WIDTH * k);
        }
    }

    @Override
    public void rotate(int offset, int rows, int phases) {
        for (int row = 0; row < rows; row++) {
            DoubleVector cos = load(data, phases + WIDTH * row);
            DoubleVector sin = load(data, phases + WIDTH * row + LANES);
            int at = offset + 2 * WIDTH * row;
            DoubleVector aRe = load(data, at);
            DoubleVector bRe = load(data, at + LANES);
            DoubleVector aIm = load(data, at + WIDTH);
            DoubleVector bIm = load(data, at + WIDTH + LANES);
            DoubleVector minusSin = sin.neg();
            store(aRe.add(aRe.fma(cos, aIm.mul(minusSin))), bRe.add(bRe.fma(cos, bIm.mul(minusSin))), data, at);
            store(aIm.add(aRe.fma(sin, aIm.mul(cos))), bIm.add(bRe.fma(sin, bIm.mul(cos))), data, at + WIDTH);
        }
    }

    @Override
    public void mix(int offset, int[] first, int[] second, int unitaries) {
        for (int k = 0; k < first.length; k++) {
            int p = offset + 2 * WIDTH * first[k];
            int q = offset + 2 * WIDTH * second[k];
            mixLanes(p, q, unitaries + 8 * LANES * k);
            mixLanes(p + LANES, q + LANES, unitaries + 8 * LANES * k);
        }
    }

    private void mixLanes(int p, int q, int unitary) {
        DoubleVector pRe = load(data, p);
        DoubleVector pIm = load(data, p + WIDTH);
        DoubleVector qRe = load(data, q);
        DoubleVector qIm = load(data, q + WIDTH);
        DoubleVector aRe = load(data, unitary);
        DoubleVector aIm = load(data, unitary + LANES);
        DoubleVector bRe = load(data, unitary + 2 * LANES);
        DoubleVector bIm = load(data, unitary + 3 * LANES);
        DoubleVector cRe = load(data, unitary + 4 * LANES);
        DoubleVector cIm = load(data, unitary + 5 * LANES);
        DoubleVector dRe = load(data, unitary + 6 * LANES);
        DoubleVector dIm = load(data, unitary + 7 * LANES);
        aRe.fma(pRe, bRe.mul(qRe)).sub(aIm.fma(pIm, bIm.mul(qIm))).add(pRe).intoArray(data, p);
        aRe.fma(pIm, bRe.fma(qIm, aIm.fma(pRe, bIm.mul(qRe)))).add(pIm).intoArray(data, p + WIDTH);
        cRe.fma(pRe, dRe.mul(qRe)).sub(cIm.fma(pIm, dIm.mul(qIm))).add(qRe).intoArray(data, q);
        cRe.fma(pIm, dRe.fma(qIm, cIm.fma(pRe, dIm.mul(qRe)))).add(qIm).intoArray(data, q + WIDTH);
    }

    @Override
    public void couple(Coupler h, int table, int in, int out) {
        int[] bounds = h.bounds();
        int[] columns = h.columns();
        int[] slots = h.slots();
        int[] diagonal = h.diagonal();
        for (int row = 0; row < diagonal.length; row++) {
            int own = in + 2 * WIDTH * row;
            DoubleVector level = load(data, table + LANES * diagonal[row]);
            DoubleVector aRe = load(data, own).mul(level);
            DoubleVector bRe = load(data, own + LANES).mul(level);
            DoubleVector aIm = load(data, own + WIDTH).mul(level);
            DoubleVector bIm = load(data, own + WIDTH + LANES).mul(level);
            int above = bounds[2 * row + 1];
            for (int k = bounds[2 * row], end = bounds[2 * row + 2]; k < end; k++) {
                DoubleVector u = load(data, table + LANES * slots[k]);
                DoubleVector v = load(data, table + LANES * slots[k] + LANES).mul(all(k < above ? -1 : 1));
                DoubleVector minusV = v.neg();
                int at = in + 2 * WIDTH * columns[k];
                DoubleVector cRe = load(data, at);
                DoubleVector dRe = load(data, at + LANES);
                DoubleVector cIm = load(data, at + WIDTH);
                DoubleVector dIm = load(data, at + WIDTH + LANES);
                aRe = u.fma(cRe, minusV.fma(cIm, aRe));
                bRe = u.fma(dRe, minusV.fma(dIm, bRe));
                aIm = u.fma(cIm, v.fma(cRe, aIm));
                bIm = u.fma(dIm, v.fma(dRe, bIm));
            }
            store(aIm, bIm, data, out + 2 * WIDTH * row);
            store(aRe.neg(), bRe.neg(), data, out + 2 * WIDTH * row + WIDTH);
        }
    }

    @Override
    public void overlap(int offset, int[] left, int[] right, int from, int to, boolean crossed, int sums) {
        int partner = crossed ? LANES : 0;
        for (int k = from; k < to; k++) {
            int p = offset + 2 * WIDTH * left[k];
            int q = offset + 2 * WIDTH * right[k];
            DoubleVector aRe = load(data, p);
            DoubleVector bRe = load(data, p + LANES);
            DoubleVector aIm = load(data, p + WIDTH);
            DoubleVector bIm = load(data, p + WIDTH + LANES);
            DoubleVector cRe = load(data, q + partner);
            DoubleVector dRe = load(data, q + LANES - partner);
            DoubleVector cIm = load(data, q + WIDTH + partner);
            DoubleVector dIm = load(data, q + WIDTH + LANES - partner);
            int at = sums + WIDTH * (k - from);
            DoubleVector re = aRe.fma(cRe, aIm.fma(cIm, bRe.fma(dRe, bIm.fma(dIm, load(data, at)))));
            DoubleVector im = aIm.fma(cRe, bIm.fma(dRe, load(data, at + LANES)));
            store(re, im.sub(aRe.fma(cIm, bRe.mul(dIm))), data, at);
        }
    }

    @Override
    public void density(int offset, int rows, boolean crossed, int sums) {
        for (int row = 0; row < rows; row++) {
            int at = offset + 2 * WIDTH * row;
            DoubleVector aRe = load(data, at);
            DoubleVector bRe = load(data, at + LANES);
            DoubleVector aIm = load(data, at + WIDTH);
            DoubleVector bIm = load(data, at + WIDTH + LANES);
            int sum = sums + LANES * row;
            if (crossed) {
                DoubleVector half = aRe.fma(bRe, aIm.mul(bIm));
                half.add(half).add(load(data, sum)).intoArray(data, sum);
            } else {
                aRe.fma(aRe, aIm.fma(aIm, bRe.fma(bRe, bIm.fma(bIm, load(data, sum)))))
                        .intoArray(data, sum);
            }
        }
    }

    @Override
    public void combine(int out, int[] inputs, double[] weights, int count, int length) {
        int row = 0;
        for (; row + 2 * WIDTH <= length; row += 2 * WIDTH) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            for (int k = 0; k < count; k++) {
                DoubleVector w = all(Narrow.toDouble(weights[k]));
                int at = inputs[k] + row;
                a = load(data, at).fma(w, a);
                b = load(data, at + LANES).fma(w, b);
                c = load(data, at + WIDTH).fma(w, c);
                d = load(data, at + WIDTH + LANES).fma(w, d);
            }
            store(a, b, data, out + row);
            store(c, d, data, out + row + WIDTH);
        }
        for (; row < length; row += LANES) {
            DoubleVector a = DoubleVector.zero(SPECIES);
            for (int k = 0; k < count; k++) {
                a = load(data, inputs[k] + row).fma(all(Narrow.toDouble(weights[k])), a);
            }
            a.intoArray(data, out + row);
        }
    }

    @Override
    public void addScaled(int out, int base, double factor, int x, int length) {
        DoubleVector w = all(Narrow.toDouble(factor));
        for (int k = 0; k < length; k += LANES) {
            load(data, x + k).fma(w, load(data, base + k)).intoArray(data, out + k);
        }
    }

    @Override
    public void drift(int now, int last, int length, double weight, int sum) {
        DoubleVector a = DoubleVector.zero(SPECIES);
        DoubleVector b = a;
        for (int k = 0; k < length; k += WIDTH) {
            DoubleVector x = load(data, now + k);
            DoubleVector y = load(data, now + k + LANES);
            DoubleVector dx = x.sub(load(data, last + k));
            DoubleVector dy = y.sub(load(data, last + k + LANES));
            a = dx.fma(dx, a);
            b = dy.fma(dy, b);
            store(x, y, data, last + k);
        }
        DoubleVector w = all(Narrow.toDouble(weight));
        store(a.fma(w, load(data, sum)), b.fma(w, load(data, sum + LANES)), data, sum);
    }

    @Override
    public void multiplyColumns(int left, int right, int product, int size) {
        int stride = size * WIDTH;
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            for (int i = 0; i < size; i += 4) {
                for (int j = 0; j < size; j += 4) {
                    DoubleVectorTiles.fourByFour(
                            data,
                            left + lane + i * stride,
                            right + lane + j * stride,
                            stride,
                            product + lane + i * stride + j * WIDTH);
                }
            }
        }
    }

    private static DoubleVector all(double value) {
        return DoubleVector.broadcast(SPECIES, value);
    }
}
