package org.fermiontwa.internal.kernel;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fermiontwa.internal.DisjointSets;

/**
 * A real matrix that acts on the kernels' rows, cut into tiles along its zeros. A complex matrix is stored as its real
 * form, so that real, banded or checkerboard structure saves work with no special case.
 */
public final class RowMap {
    private final Kernels kernels;
    private final Tile[] tiles;

    private RowMap(Kernels kernels, Tile[] tiles) {
        this.kernels = kernels;
        this.tiles = tiles;
    }

    /** Overwrites those rows after {@code out} that this map defines; they must not overlap the input. */
    public void apply(double[] data, int in, int out) {
        kernels.multiply(tiles, data, in, out);
    }

    /** Applies maps in turn, passing between the two pieces of the given length from {@code scratch}. */
    public static void applyAll(RowMap[] maps, double[] data, int in, int out, int scratch, int length) {
        int from = in;
        for (int k = 0; k < maps.length; k++) {
            int to = k == maps.length - 1 ? out : scratch + k % 2 * length;
            maps[k].apply(data, from, to);
            from = to;
        }
    }

    /** Roughly the cycles that {@link #apply} takes. */
    public double cost() {
        return Arrays.stream(tiles)
                .mapToDouble(tile -> cost(tile.outputs().length, tile.inputs().length))
                .sum();
    }

    private static double cost(int height, int inputs) {
        return inputs * Math.max(2.5, height == Tile.COMPLEX ? 7.5 : height + 1) + 3 * height + 6;
    }

    /** Collects entries in any order, adding those at one place. It can build once. */
    public static final class Builder {
        private static final int[] NO_COLUMNS = {};
        private static final double[] NO_VALUES = {};
        private static final int[] HEIGHTS = {6, 5, Tile.COMPLEX, 1};

        private final int[][] columns;
        private final double[][] values;
        private final int[] lengths;
        private final boolean[] defined;
        /** Scratch: the position of each input row in the list being made, or -1. */
        private final int[] position;

        public Builder(int outputRows, int inputRows) {
            columns = new int[outputRows][];
            values = new double[outputRows][];
            Arrays.fill(columns, NO_COLUMNS);
            Arrays.fill(values, NO_VALUES);
            lengths = new int[outputRows];
            defined = new boolean[outputRows];
            position = new int[inputRows];
            Arrays.fill(position, -1);
        }

        /** Makes the map write every row, with zeros where it has no entry. */
        public Builder defineAll() {
            Arrays.fill(defined, true);
            return this;
        }

        public void add(int row, int column, double value) {
            defined[row] = true;
            if (value == 0) {
                return;
            }
            if (lengths[row] == columns[row].length) {
                compact(row);
                int capacity = lengths[row] + lengths[row] / 2 + 8;
                columns[row] = Arrays.copyOf(columns[row], capacity);
                values[row] = Arrays.copyOf(values[row], capacity);
            }
            columns[row][lengths[row]] = column;
            values[row][lengths[row]++] = value;
        }

        /** Adds an entry between complex rows. */
        public void add(int row, int column, double re, double im) {
            add(2 * row, 2 * column, re);
            add(2 * row, 2 * column + 1, -im);
            add(2 * row + 1, 2 * column, im);
            add(2 * row + 1, 2 * column + 1, re);
        }

        private void compact(int row) {
            int length = 0;
            for (int k = 0; k < lengths[row]; k++) {
                int column = columns[row][k];
                if (position[column] < 0) {
                    position[column] = length;
                    columns[row][length] = column;
                    values[row][length++] = values[row][k];
                } else {
                    values[row][position[column]] += values[row][k];
                }
            }
            lengths[row] = 0;
            for (int k = 0; k < length; k++) {
                position[columns[row][k]] = -1;
                if (values[row][k] != 0) {
                    columns[row][lengths[row]] = columns[row][k];
                    values[row][lengths[row]++] = values[row][k];
                }
            }
        }

        public RowMap build(Kernels kernels) {
            List<Tile> tiles = new ArrayList<>();
            // Equal tiles, such as those of parallel lattice lines, share their weights in the cache.
            Map<DoubleBuffer, double[]> shared = new HashMap<>();
            for (int[] group : groups()) {
                int height = cheapestHeight(group);
                boolean backwards = false;
                for (int[] rows : chunks(group, height)) {
                    // Tiles sweep their inputs back and forth, so that each starts with those still in the cache.
                    int[] inputs = backwards ? reversed(support(rows)) : support(rows);
                    backwards = !backwards;
                    double[] weights =
                            height == Tile.COMPLEX ? takeComplexWeights(rows, inputs) : takeWeights(rows, inputs);
                    tiles.add(new Tile(
                            offsets(inputs, kernels),
                            offsets(rows, kernels),
                            shared.computeIfAbsent(DoubleBuffer.wrap(weights), key -> weights)));
                }
            }
            return new RowMap(kernels, tiles.toArray(Tile[]::new));
        }

        private int cheapestHeight(int[] group) {
            return Arrays.stream(HEIGHTS)
                    .filter(height -> height != Tile.COMPLEX || isComplexLinear(group))
                    .boxed()
                    .min(Comparator.comparingDouble(height -> chunks(group, height).stream()
                            .mapToDouble(rows -> cost(height, support(rows).length))
                            .sum()))
                    .orElseThrow();
        }

        /**
         * Whether the rows come in pairs, in which the second is the imaginary part of what the first is the real part
         * of.
         */
        private boolean isComplexLinear(int[] group) {
            return group.length % 2 == 0
                    && IntStream.range(0, group.length / 2)
                            .allMatch(pair -> isComplexRow(group[2 * pair], group[2 * pair + 1]));
        }

        private boolean isComplexRow(int re, int im) {
            if (re % 2 != 0 || im != re + 1 || lengths[re] != lengths[im]) {
                return false;
            }
            IntStream.range(0, lengths[re]).forEach(k -> position[columns[re][k]] = k);
            boolean matches = IntStream.range(0, lengths[im]).allMatch(k -> {
                int partner = columns[im][k] ^ 1;
                int at = partner < position.length ? position[partner] : -1;
                return at >= 0 && values[im][k] == (partner % 2 == 0 ? values[re][at] : -values[re][at]);
            });
            IntStream.range(0, lengths[re]).forEach(k -> position[columns[re][k]] = -1);
            return matches;
        }

        /** The sets of output rows that share inputs. */
        private List<int[]> groups() {
            DisjointSets sets = new DisjointSets(lengths.length);
            int[] firstReader = new int[position.length];
            Arrays.fill(firstReader, -1);
            for (int row = 0; row < lengths.length; row++) {
                compact(row);
                for (int k = 0; k < lengths[row]; k++) {
                    int column = columns[row][k];
                    firstReader[column] = firstReader[column] < 0 ? row : firstReader[column];
                    sets.join(row, firstReader[column]);
                }
            }
            return sets.sets().stream().filter(group -> defined[group[0]]).toList();
        }

        private static List<int[]> chunks(int[] group, int height) {
            List<int[]> chunks = new ArrayList<>();
            for (int start = 0; start < group.length; start += height) {
                int[] rows = new int[height];
                for (int r = 0; r < height; r++) {
                    int last = group.length - (height == Tile.COMPLEX ? 2 - r % 2 : 1);
                    rows[r] = group[Math.min(start + r, last)];
                }
                chunks.add(rows);
            }
            return chunks;
        }

        private int[] support(int[] rows) {
            BitSet read = new BitSet();
            for (int row : rows) {
                for (int k = 0; k < lengths[row]; k++) {
                    read.set(columns[row][k]);
                }
            }
            return read.stream()
                    .filter(column -> rows.length != Tile.COMPLEX || column % 2 == 0)
                    .toArray();
        }

        private static int[] reversed(int[] values) {
            return IntStream.range(0, values.length)
                    .map(k -> values[values.length - 1 - k])
                    .toArray();
        }

        /** Frees the rows as it goes, which halves the peak memory of a dense matrix. */
        private double[] takeWeights(int[] rows, int[] inputs) {
            int stride = rows.length == 5 ? 6 : rows.length;
            double[] weights = new double[stride * inputs.length];
            IntStream.range(0, inputs.length).forEach(k -> position[inputs[k]] = k);
            for (int r = 0; r < rows.length; r++) {
                for (int k = 0; k < lengths[rows[r]]; k++) {
                    int input = position[columns[rows[r]][k]];
                    if (input >= 0) {
                        weights[input * stride + r] = values[rows[r]][k];
                    }
                }
            }
            Arrays.stream(inputs).forEach(input -> position[input] = -1);
            for (int row : rows) {
                columns[row] = NO_COLUMNS;
                values[row] = NO_VALUES;
            }
            return weights;
        }

        private double[] takeComplexWeights(int[] rows, int[] inputs) {
            double[] entries = takeWeights(rows, inputs);
            double[] weights = new double[entries.length / 2 * 3];
            for (int k = 0; k < entries.length / 2; k++) {
                weights[3 * k] = entries[2 * k];
                weights[3 * k + 1] = entries[2 * k + 1] - entries[2 * k];
                weights[3 * k + 2] = entries[2 * k] + entries[2 * k + 1];
            }
            return weights;
        }

        private static int[] offsets(int[] rows, Kernels kernels) {
            int[] offsets = new int[rows.length];
            Arrays.setAll(offsets, k -> rows[k] * kernels.width());
            return offsets;
        }
    }
}
