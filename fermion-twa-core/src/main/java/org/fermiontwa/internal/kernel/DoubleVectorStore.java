package org.fermiontwa.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.LANES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.SPECIES;
import static org.fermiontwa.internal.kernel.DoubleVectorTiles.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The kernels on the widest vectors of this processor. The build derives the single-precision twin of this file and of
 * its tiles by renaming the types, except on lines that declare a public method.
 *
 * <p>No helper takes or returns a vector. The JIT may decline to inline it, and then puts the vectors on the heap.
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
        DoubleVector x = fromArray(SPECIES, data, from);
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
            broadcast(SPECIES, even + odd).intoArray(data, k);
        }
    }

    @Override
    public void multiply(RowMap map, int in, int out) {
        double[][] weights = map.doubleWeights();
        for (Tile tile : map.tiles()) {
            double[] own = weights[tile.weights()];
            switch (tile.outputs().length) {
                case 6 -> DoubleVectorTiles.sixRows(tile, own, data, in, out);

                case Tile.COMPLEX -> DoubleVectorTiles.twoComplexRows(tile, own, data, in, out);
                default -> DoubleVectorTiles.oneRow(tile, own, data, in, out);
            }
        }
    }

    @Override
    public void update(Updates updates, double[] factors, int offset) {
        int[] rows = updates.rows();
        double[] weights = updates.doubleWeights();
        for (int k = 0; k < rows.length / Updates.STRIDE; k++) {
            int next = Updates.STRIDE * k;
            int at = offset + WIDTH * rows[next];
            DoubleVector w = broadcast(SPECIES, weights[Updates.SOURCES * k]);
            DoubleVector aRe = fromArray(SPECIES, data, at).mul(w);
            DoubleVector bRe = fromArray(SPECIES, data, at + LANES).mul(w);
            DoubleVector aIm = fromArray(SPECIES, data, at + WIDTH).mul(w);
            DoubleVector bIm = fromArray(SPECIES, data, at + WIDTH + LANES).mul(w);
            at = offset + WIDTH * rows[next + 1];
            w = broadcast(SPECIES, weights[Updates.SOURCES * k + 1]);
            aRe = fromArray(SPECIES, data, at).fma(w, aRe);
            bRe = fromArray(SPECIES, data, at + LANES).fma(w, bRe);
            aIm = fromArray(SPECIES, data, at + WIDTH).fma(w, aIm);
            bIm = fromArray(SPECIES, data, at + WIDTH + LANES).fma(w, bIm);
            at = offset + WIDTH * rows[next + 2];
            w = broadcast(SPECIES, weights[Updates.SOURCES * k + 2]);
            aRe = fromArray(SPECIES, data, at).fma(w, aRe);
            bRe = fromArray(SPECIES, data, at + LANES).fma(w, bRe);
            aIm = fromArray(SPECIES, data, at + WIDTH).fma(w, aIm);
            bIm = fromArray(SPECIES, data, at + WIDTH + LANES).fma(w, bIm);
            at = offset + WIDTH * rows[next + 3];
            w = broadcast(SPECIES, weights[Updates.SOURCES * k + 3]);
            aRe = fromArray(SPECIES, data, at).fma(w, aRe);
            bRe = fromArray(SPECIES, data, at + LANES).fma(w, bRe);
            aIm = fromArray(SPECIES, data, at + WIDTH).fma(w, aIm);
            bIm = fromArray(SPECIES, data, at + WIDTH + LANES).fma(w, bIm);
            int target = rows[next + Updates.TARGET];
            double factor = Narrow.toDouble(factors[rows[next + Updates.FACTOR]]);
            at = offset + WIDTH * target;
            w = broadcast(SPECIES, factor);
            aRe.fma(w, fromArray(SPECIES, data, at)).intoArray(data, at);
            bRe.fma(w, fromArray(SPECIES, data, at + LANES)).intoArray(data, at + LANES);
            // Times i, the imaginary parts go to the real row, negated.
            at = offset + WIDTH * (target ^ 1);
            w = broadcast(SPECIES, (target & 1) == 0 ? factor : -factor);
            aIm.fma(w, fromArray(SPECIES, data, at)).intoArray(data, at);
            bIm.fma(w, fromArray(SPECIES, data, at + LANES)).intoArray(data, at + LANES);
        }
    }

    @Override
    public void evaluate(Formulas formulas, int in, int out) {
        int[] terms = formulas.terms();
        double[] weights = formulas.doubleWeights();
        DoubleVector sum = zero(SPECIES);
        for (int k = 0; k < weights.length; k++) {
            int at = Formulas.STRIDE * k;
            sum = fromArray(SPECIES, data, in + LANES * terms[at])
                    .mul(broadcast(SPECIES, weights[k]))
                    .fma(fromArray(SPECIES, data, in + LANES * terms[at + 1]), sum);
            if (terms[at + 2] != Formulas.GOES_ON) {
                sum.intoArray(data, out + LANES * terms[at + 2]);
                sum = zero(SPECIES);
            }
        }
    }

    /** A series for a quarter of the reduced angle, which is then doubled twice. */
    @Override
    public void phases(int angles, int count, double factor, int out) {
        DoubleVector scale = broadcast(SPECIES, Narrow.toDouble(factor));
        for (int k = 0; k < count; k++) {
            DoubleVector angle = fromArray(SPECIES, data, angles + LANES * k).mul(scale);
            DoubleVector turns = angle.fma(broadcast(SPECIES, -1 / TURN), broadcast(SPECIES, ROUNDER))
                    .sub(broadcast(SPECIES, ROUNDER));
            DoubleVector x = turns.fma(broadcast(SPECIES, TURN_REST), turns.fma(broadcast(SPECIES, TURN), angle))
                    .mul(broadcast(SPECIES, 0.25f));
            DoubleVector square = x.mul(x);
            DoubleVector cos = broadcast(SPECIES, INVERSE_FACTORIALS[2 * SERIES_TERMS - 2]);
            DoubleVector sin = broadcast(SPECIES, INVERSE_FACTORIALS[2 * SERIES_TERMS - 1]);
            for (int term = SERIES_TERMS - 2; term >= 0; term--) {
                cos = cos.fma(square, broadcast(SPECIES, INVERSE_FACTORIALS[2 * term]));
                sin = sin.fma(square, broadcast(SPECIES, INVERSE_FACTORIALS[2 * term + 1]));
            }
            sin = sin.mul(x);
            DoubleVector halfSin = sin.add(sin).mul(cos);
            DoubleVector halfCos = sin.mul(broadcast(SPECIES, -2)).fma(sin, broadcast(SPECIES, 1));
            halfSin.mul(broadcast(SPECIES, -2)).mul(halfSin).intoArray(data, out + WIDTH * k);
            halfSin.add(halfSin).mul(halfCos).intoArray(data, out + WIDTH * k + LANES);
        }
    }

    @Override
    public void rotate(int offset, int rows, int phases) {
        for (int row = 0; row < rows; row++) {
            DoubleVector cos = fromArray(SPECIES, data, phases + WIDTH * row);
            DoubleVector sin = fromArray(SPECIES, data, phases + WIDTH * row + LANES);
            int at = offset + 2 * WIDTH * row;
            DoubleVector aRe = fromArray(SPECIES, data, at);
            DoubleVector bRe = fromArray(SPECIES, data, at + LANES);
            DoubleVector aIm = fromArray(SPECIES, data, at + WIDTH);
            DoubleVector bIm = fromArray(SPECIES, data, at + WIDTH + LANES);
            DoubleVector minusSin = sin.neg();
            aRe.add(aRe.fma(cos, aIm.mul(minusSin))).intoArray(data, at);
            bRe.add(bRe.fma(cos, bIm.mul(minusSin))).intoArray(data, at + LANES);
            aIm.add(aRe.fma(sin, aIm.mul(cos))).intoArray(data, at + WIDTH);
            bIm.add(bRe.fma(sin, bIm.mul(cos))).intoArray(data, at + WIDTH + LANES);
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
        DoubleVector pRe = fromArray(SPECIES, data, p);
        DoubleVector pIm = fromArray(SPECIES, data, p + WIDTH);
        DoubleVector qRe = fromArray(SPECIES, data, q);
        DoubleVector qIm = fromArray(SPECIES, data, q + WIDTH);
        DoubleVector aRe = fromArray(SPECIES, data, unitary);
        DoubleVector aIm = fromArray(SPECIES, data, unitary + LANES);
        DoubleVector bRe = fromArray(SPECIES, data, unitary + 2 * LANES);
        DoubleVector bIm = fromArray(SPECIES, data, unitary + 3 * LANES);
        DoubleVector cRe = fromArray(SPECIES, data, unitary + 4 * LANES);
        DoubleVector cIm = fromArray(SPECIES, data, unitary + 5 * LANES);
        DoubleVector dRe = fromArray(SPECIES, data, unitary + 6 * LANES);
        DoubleVector dIm = fromArray(SPECIES, data, unitary + 7 * LANES);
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
            DoubleVector level = fromArray(SPECIES, data, table + LANES * diagonal[row]);
            DoubleVector aRe = fromArray(SPECIES, data, own).mul(level);
            DoubleVector bRe = fromArray(SPECIES, data, own + LANES).mul(level);
            DoubleVector aIm = fromArray(SPECIES, data, own + WIDTH).mul(level);
            DoubleVector bIm = fromArray(SPECIES, data, own + WIDTH + LANES).mul(level);
            int above = bounds[2 * row + 1];
            for (int k = bounds[2 * row], end = bounds[2 * row + 2]; k < end; k++) {
                DoubleVector u = fromArray(SPECIES, data, table + LANES * slots[k]);
                DoubleVector v = fromArray(SPECIES, data, table + LANES * slots[k] + LANES)
                        .mul(broadcast(SPECIES, k < above ? -1 : 1));
                DoubleVector minusV = v.neg();
                int at = in + 2 * WIDTH * columns[k];
                DoubleVector cRe = fromArray(SPECIES, data, at);
                DoubleVector dRe = fromArray(SPECIES, data, at + LANES);
                DoubleVector cIm = fromArray(SPECIES, data, at + WIDTH);
                DoubleVector dIm = fromArray(SPECIES, data, at + WIDTH + LANES);
                aRe = u.fma(cRe, minusV.fma(cIm, aRe));
                bRe = u.fma(dRe, minusV.fma(dIm, bRe));
                aIm = u.fma(cIm, v.fma(cRe, aIm));
                bIm = u.fma(dIm, v.fma(dRe, bIm));
            }
            aIm.intoArray(data, out + 2 * WIDTH * row);
            bIm.intoArray(data, out + 2 * WIDTH * row + LANES);
            aRe.neg().intoArray(data, out + 2 * WIDTH * row + WIDTH);
            bRe.neg().intoArray(data, out + 2 * WIDTH * row + WIDTH + LANES);
        }
    }

    @Override
    public void overlap(int offset, int[] left, int[] right, int from, int to, boolean crossed, int sums) {
        int partner = crossed ? LANES : 0;
        for (int k = from; k < to; k++) {
            int p = offset + 2 * WIDTH * left[k];
            int q = offset + 2 * WIDTH * right[k];
            DoubleVector aRe = fromArray(SPECIES, data, p);
            DoubleVector bRe = fromArray(SPECIES, data, p + LANES);
            DoubleVector aIm = fromArray(SPECIES, data, p + WIDTH);
            DoubleVector bIm = fromArray(SPECIES, data, p + WIDTH + LANES);
            DoubleVector cRe = fromArray(SPECIES, data, q + partner);
            DoubleVector dRe = fromArray(SPECIES, data, q + LANES - partner);
            DoubleVector cIm = fromArray(SPECIES, data, q + WIDTH + partner);
            DoubleVector dIm = fromArray(SPECIES, data, q + WIDTH + LANES - partner);
            int at = sums + WIDTH * (k - from);
            DoubleVector re = aRe.fma(cRe, aIm.fma(cIm, bRe.fma(dRe, bIm.fma(dIm, fromArray(SPECIES, data, at)))));
            DoubleVector im = aIm.fma(cRe, bIm.fma(dRe, fromArray(SPECIES, data, at + LANES)));
            re.intoArray(data, at);
            im.sub(aRe.fma(cIm, bRe.mul(dIm))).intoArray(data, at + LANES);
        }
    }

    @Override
    public void density(int offset, int rows, boolean crossed, int sums) {
        for (int row = 0; row < rows; row++) {
            int at = offset + 2 * WIDTH * row;
            DoubleVector aRe = fromArray(SPECIES, data, at);
            DoubleVector bRe = fromArray(SPECIES, data, at + LANES);
            DoubleVector aIm = fromArray(SPECIES, data, at + WIDTH);
            DoubleVector bIm = fromArray(SPECIES, data, at + WIDTH + LANES);
            int sum = sums + LANES * row;
            if (crossed) {
                DoubleVector half = aRe.fma(bRe, aIm.mul(bIm));
                half.add(half).add(fromArray(SPECIES, data, sum)).intoArray(data, sum);
            } else {
                aRe.fma(aRe, aIm.fma(aIm, bRe.fma(bRe, bIm.fma(bIm, fromArray(SPECIES, data, sum)))))
                        .intoArray(data, sum);
            }
        }
    }

    @Override
    public void combine(int out, int[] inputs, double[] weights, int count, int length) {
        int row = 0;
        for (; row + 2 * WIDTH <= length; row += 2 * WIDTH) {
            DoubleVector a = zero(SPECIES);
            DoubleVector b = a;
            DoubleVector c = a;
            DoubleVector d = a;
            for (int k = 0; k < count; k++) {
                DoubleVector w = broadcast(SPECIES, Narrow.toDouble(weights[k]));
                int at = inputs[k] + row;
                a = fromArray(SPECIES, data, at).fma(w, a);
                b = fromArray(SPECIES, data, at + LANES).fma(w, b);
                c = fromArray(SPECIES, data, at + WIDTH).fma(w, c);
                d = fromArray(SPECIES, data, at + WIDTH + LANES).fma(w, d);
            }
            a.intoArray(data, out + row);
            b.intoArray(data, out + row + LANES);
            c.intoArray(data, out + row + WIDTH);
            d.intoArray(data, out + row + WIDTH + LANES);
        }
        for (; row < length; row += LANES) {
            DoubleVector a = zero(SPECIES);
            for (int k = 0; k < count; k++) {
                a = fromArray(SPECIES, data, inputs[k] + row).fma(broadcast(SPECIES, Narrow.toDouble(weights[k])), a);
            }
            a.intoArray(data, out + row);
        }
    }

    @Override
    public void addScaled(int out, int base, double factor, int x, int length) {
        DoubleVector w = broadcast(SPECIES, Narrow.toDouble(factor));
        for (int k = 0; k < length; k += LANES) {
            fromArray(SPECIES, data, x + k)
                    .fma(w, fromArray(SPECIES, data, base + k))
                    .intoArray(data, out + k);
        }
    }

    @Override
    public void drift(int now, int last, int length, double weight, int sum) {
        DoubleVector a = zero(SPECIES);
        DoubleVector b = a;
        for (int k = 0; k < length; k += WIDTH) {
            DoubleVector x = fromArray(SPECIES, data, now + k);
            DoubleVector y = fromArray(SPECIES, data, now + k + LANES);
            DoubleVector dx = x.sub(fromArray(SPECIES, data, last + k));
            DoubleVector dy = y.sub(fromArray(SPECIES, data, last + k + LANES));
            a = dx.fma(dx, a);
            b = dy.fma(dy, b);
            x.intoArray(data, last + k);
            y.intoArray(data, last + k + LANES);
        }
        DoubleVector w = broadcast(SPECIES, Narrow.toDouble(weight));
        a.fma(w, fromArray(SPECIES, data, sum)).intoArray(data, sum);
        b.fma(w, fromArray(SPECIES, data, sum + LANES)).intoArray(data, sum + LANES);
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

    @Override
    public void addProduct(SparseFactor w, int table, int sign, int in, int inLine, int out, int outLine) {
        DoubleVectorCommutators.addProduct(data, w, table, sign, in, inLine, out, outLine);
    }

    @Override
    public void commute(Commutators operands) {
        DoubleVectorCommutators.commute(data, operands);
    }
}
