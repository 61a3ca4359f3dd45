package org.fermiontwa.internal.kernel;

import java.util.Arrays;

/** The kernels as scalar loops. */
final class PlainStore implements Store {
    static final int LANES = 4;
    private static final int WIDTH = 2 * LANES;

    private final double[] data;

    PlainStore(int length) {
        data = new double[length];
    }

    @Override
    public double get(int at) {
        return data[at];
    }

    @Override
    public void set(int at, double value) {
        data[at] = value;
    }

    @Override
    public void fill(int at, int length, double value) {
        Arrays.fill(data, at, at + length, value);
    }

    @Override
    public void copy(int from, int to, int length) {
        System.arraycopy(data, from, data, to, length);
    }

    @Override
    public void spread(int from, int to, int count) {
        for (int k = 0; k < count * LANES; k++) {
            data[to + k] = data[from + (k & (LANES - 1))];
        }
    }

    @Override
    public void fold(int at, int count) {
        for (int k = at; k < at + count * LANES; k += LANES) {
            fill(k, LANES, data[k] + data[k + 1] + data[k + 2] + data[k + 3]);
        }
    }

    @Override
    public void multiply(RowMap map, int in, int out) {
        for (Tile tile : map.tiles()) {
            double[] weights = map.doubleWeights()[tile.weights()];
            if (tile.outputs().length == 1) {
                PlainTiles.sumRows(
                        data, in, tile.inputs(), WIDTH, weights, weights.length, out + WIDTH * tile.outputs()[0]);
            } else if (tile.outputs().length == Tile.COMPLEX) {
                for (int column = 0; column < WIDTH; column += 2) {
                    PlainTiles.twoComplexRows(tile, weights, data, in + column, out + column);
                }
            } else {
                for (int column = 0; column < WIDTH; column += 2) {
                    PlainTiles.twoColumns(tile, weights, data, in + column, out + column);
                }
            }
        }
    }

    @Override
    public void update(Updates updates, double[] factors, int offset) {
        int[] rows = updates.rows();
        double[] weights = updates.doubleWeights();
        for (int k = 0; k < rows.length / Updates.STRIDE; k++) {
            int next = Updates.STRIDE * k;
            int target = rows[next + Updates.TARGET];
            double factor = factors[rows[next + Updates.FACTOR]];
            for (int part = 0; part < 2; part++) {
                double signed = (target & part) == 0 ? factor : -factor;
                int from = offset + WIDTH * part;
                int to = offset + WIDTH * (target ^ part);
                int a = from + WIDTH * rows[next];
                int b = from + WIDTH * rows[next + 1];
                int c = from + WIDTH * rows[next + 2];
                int d = from + WIDTH * rows[next + 3];
                int w = Updates.SOURCES * k;
                for (int column = 0; column < WIDTH; column++) {
                    data[to + column] += signed
                            * (weights[w] * data[a + column]
                                    + weights[w + 1] * data[b + column]
                                    + weights[w + 2] * data[c + column]
                                    + weights[w + 3] * data[d + column]);
                }
            }
        }
    }

    @Override
    public void evaluate(Formulas formulas, int in, int out) {
        int[] terms = formulas.terms();
        double[] weights = formulas.doubleWeights();
        for (int lane = 0; lane < LANES; lane++) {
            double sum = 0;
            for (int k = 0; k < weights.length; k++) {
                int at = Formulas.STRIDE * k;
                sum += weights[k] * data[in + lane + LANES * terms[at]] * data[in + lane + LANES * terms[at + 1]];
                if (terms[at + 2] != Formulas.GOES_ON) {
                    data[out + lane + LANES * terms[at + 2]] = sum;
                    sum = 0;
                }
            }
        }
    }

    @Override
    public void phases(int angles, int count, double factor, int out) {
        for (int k = 0; k < count; k++) {
            for (int lane = 0; lane < LANES; lane++) {
                int in = angles + LANES * k + lane;
                int at = out + WIDTH * k + lane;
                // The lanes of one trajectory are all alike.
                if (lane > 0 && data[in] == data[in - 1]) {
                    data[at] = data[at - 1];
                    data[at + LANES] = data[at + LANES - 1];
                } else {
                    Phase.set(factor * data[in], data, at, at + LANES);
                    data[at] -= 1;
                }
            }
        }
    }

    @Override
    public void rotate(int offset, int rows, int phases) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < WIDTH; column++) {
                double cos = 1 + data[phases + WIDTH * row + (column & (LANES - 1))];
                double sin = data[phases + WIDTH * row + (column | LANES)];
                int at = offset + 2 * WIDTH * row + column;
                double re = data[at];
                double im = data[at + WIDTH];
                data[at] = re * cos - im * sin;
                data[at + WIDTH] = re * sin + im * cos;
            }
        }
    }

    @Override
    public void mix(int offset, int[] first, int[] second, int unitaries) {
        for (int k = 0; k < first.length; k++) {
            for (int column = 0; column < WIDTH; column++) {
                int p = offset + 2 * WIDTH * first[k] + column;
                int q = offset + 2 * WIDTH * second[k] + column;
                double pRe = data[p];
                double pIm = data[p + WIDTH];
                double qRe = data[q];
                double qIm = data[q + WIDTH];
                for (int row = 0; row < 2; row++) {
                    int u = unitaries + LANES * (8 * k + 4 * row) + (column & (LANES - 1));
                    double aRe = data[u] + (1 - row);
                    double aIm = data[u + LANES];
                    double bRe = data[u + 2 * LANES] + row;
                    double bIm = data[u + 3 * LANES];
                    int at = row == 0 ? p : q;
                    data[at] = aRe * pRe - aIm * pIm + bRe * qRe - bIm * qIm;
                    data[at + WIDTH] = aRe * pIm + aIm * pRe + bRe * qIm + bIm * qRe;
                }
            }
        }
    }

    @Override
    public void couple(Coupler h, int table, int in, int out) {
        int[] bounds = h.bounds();
        for (int row = 0; row < h.diagonal().length; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int own = 2 * WIDTH * row + lane;
                double level = data[table + LANES * h.diagonal()[row] + lane];
                double aRe = level * data[in + own];
                double bRe = level * data[in + own + LANES];
                double aIm = level * data[in + own + WIDTH];
                double bIm = level * data[in + own + WIDTH + LANES];
                for (int k = bounds[2 * row]; k < bounds[2 * row + 2]; k++) {
                    int slot = table + LANES * h.slots()[k] + lane;
                    double u = data[slot];
                    double v = k < bounds[2 * row + 1] ? -data[slot + LANES] : data[slot + LANES];
                    int at = in + 2 * WIDTH * h.columns()[k] + lane;
                    aRe += u * data[at] - v * data[at + WIDTH];
                    aIm += u * data[at + WIDTH] + v * data[at];
                    bRe += u * data[at + LANES] - v * data[at + WIDTH + LANES];
                    bIm += u * data[at + WIDTH + LANES] + v * data[at + LANES];
                }
                data[out + own] = aIm;
                data[out + own + LANES] = bIm;
                data[out + own + WIDTH] = -aRe;
                data[out + own + WIDTH + LANES] = -bRe;
            }
        }
    }

    @Override
    public void overlap(int offset, int[] left, int[] right, int from, int to, boolean crossed, int sums) {
        int partner = crossed ? LANES : 0;
        for (int k = from; k < to; k++) {
            for (int column = 0; column < WIDTH; column++) {
                int p = offset + 2 * WIDTH * left[k] + column;
                int q = offset + 2 * WIDTH * right[k] + (column ^ partner);
                int sum = sums + WIDTH * (k - from) + (column & (LANES - 1));
                data[sum] += data[p] * data[q] + data[p + WIDTH] * data[q + WIDTH];
                data[sum + LANES] += data[p + WIDTH] * data[q] - data[p] * data[q + WIDTH];
            }
        }
    }

    @Override
    public void density(int offset, int rows, boolean crossed, int sums) {
        for (int row = 0; row < rows; row++) {
            for (int lane = 0; lane < LANES; lane++) {
                int a = offset + 2 * WIDTH * row + lane;
                int b = a + LANES;
                data[sums + LANES * row + lane] += crossed
                        ? 2 * (data[a] * data[b] + data[a + WIDTH] * data[b + WIDTH])
                        : data[a] * data[a]
                                + data[b] * data[b]
                                + data[a + WIDTH] * data[a + WIDTH]
                                + data[b + WIDTH] * data[b + WIDTH];
            }
        }
    }

    @Override
    public void combine(int out, int[] inputs, double[] weights, int count, int length) {
        for (int row = 0; row < length; row += WIDTH) {
            PlainTiles.sumRows(data, row, inputs, 1, weights, count, out + row);
        }
    }

    @Override
    public void addScaled(int out, int base, double factor, int x, int length) {
        for (int k = 0; k < length; k++) {
            data[out + k] = data[base + k] + factor * data[x + k];
        }
    }

    @Override
    public void drift(int now, int last, int length, double weight, int sum) {
        for (int k = 0; k < length; k++) {
            double change = data[now + k] - data[last + k];
            data[sum + (k & (WIDTH - 1))] += weight * change * change;
            data[last + k] = data[now + k];
        }
    }

    @Override
    public void multiplyColumns(int left, int right, int product, int size) {
        int stride = size * WIDTH;
        for (int i = 0; i < size; i += 2) {
            for (int j = 0; j < size; j += 4) {
                for (int column = 0; column < WIDTH; column++) {
                    PlainTiles.twoByFour(
                            data,
                            left + column + i * stride,
                            right + column + j * stride,
                            stride,
                            product + column + i * stride + j * WIDTH);
                }
            }
        }
    }

    @Override
    public void addProduct(SparseFactor w, int table, int sign, int in, int inLine, int out, int outLine) {
        int both = WIDTH * (w.pitch() + 1);
        for (int p = 0; p < w.size(); p++) {
            for (int k = w.bounds()[p]; k < w.bounds()[p + 1]; k++) {
                double factor = sign * w.signs()[k];
                int weight = table + WIDTH * w.rows()[k];
                int from = in + w.columns()[k] * inLine;
                int to = out + p * outLine;
                for (int q = 0; q < w.size(); q++, from += both - inLine, to += both - outLine) {
                    for (int column = 0; column < WIDTH; column++) {
                        data[to + column] += factor * data[weight + column] * data[from + column];
                    }
                }
            }
        }
    }

    @Override
    public void commute(Commutators of) {
        SymmetricMatrix a = of.a();
        int line = WIDTH * of.pitch();
        for (int p = 0; p < a.size(); p++) {
            for (int q = 0; q < a.size(); q++) {
                int entry = p * line + WIDTH * q;
                int slope = of.slope() + q * line + WIDTH * p;
                double shared = of.shared()[of.sharedOffset() + p * of.pitch() + q];
                for (int column = 0; column < WIDTH; column++) {
                    double gap = data[of.diagonal() + WIDTH * p + column] - data[of.diagonal() + WIDTH * q + column];
                    data[slope + column] = gap * shared;
                    data[of.sum() + entry + column] += gap * data[of.in() + entry + column];
                }
                for (int k = a.first(p); k < a.end(p); k += SymmetricMatrix.GROUP) {
                    addScaled(slope, slope, a.values()[k], of.in() + a.columns()[k] * line + WIDTH * q, WIDTH);
                }
                for (int k = a.first(q); k < a.end(q); k += SymmetricMatrix.GROUP) {
                    addScaled(slope, slope, -a.values()[k], of.in() + p * line + WIDTH * a.columns()[k], WIDTH);
                }
            }
        }
    }
}
