package org.fermiontwa.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.internal.DoublesKey;
import org.jspecify.annotations.Nullable;

/**
 * A real matrix that acts on the kernels' rows, cut into tiles along its zeros. A complex matrix is stored as its real
 * form, so that real, banded or checkerboard structure saves work with no special case.
 */
public final class RowMap {
    private final Tile[] tiles;
    private final double[][] weights;
    private final double cost;
    private volatile float @Nullable [][] narrow;

    RowMap(Tile[] tiles, double[][] weights, double cost) {
        this.tiles = tiles;
        this.weights = weights;
        this.cost = cost;
    }

    Tile[] tiles() {
        return tiles;
    }

    double[][] doubleWeights() {
        return weights;
    }

    float[][] floatWeights() {
        float[][] known = narrow;
        if (known == null) {
            known = new float[weights.length][];
            for (Tile tile : tiles) {
                if (known[tile.weights()] == null) {
                    known[tile.weights()] = tile.narrow(weights[tile.weights()]);
                }
            }
            narrow = known;
        }
        return known;
    }

    /** Applies maps in turn, passing between the two pieces of the given length from {@code scratch}. */
    public static void applyAll(RowMap[][] factors, Store store, int in, int out, int scratch, int length) {
        int from = in;
        for (int k = 0; k < factors.length; k++) {
            int to = k == factors.length - 1 ? out : scratch + k % 2 * length;
            for (RowMap map : factors[k]) {
                store.multiply(map, from, to);
            }
            from = to;
        }
    }

    /** Roughly the cycles that {@link Store#multiply} takes. */
    public double cost() {
        return cost;
    }

    static double cost(Tile[] tiles) {
        return Arrays.stream(tiles)
                .mapToDouble(tile -> Tile.cost(tile.outputs().length, tile.inputs().length))
                .sum();
    }

    /** The number of weights that it holds. */
    public long size() {
        long size = 0;
        for (double[] ofTile : weights) {
            size += ofTile.length;
        }
        return size;
    }

    /** Collects entries in any order, adding those at one place. It can build once. */
    public static final class Builder {
        private static final int[] NO_COLUMNS = {};
        private static final double[] NO_VALUES = {};
        private static final int[] HEIGHTS = {6, Tile.COMPLEX, 1};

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

        public RowMap build() {
            List<Tile> tiles = new ArrayList<>();
            // Equal tiles, such as those of parallel lattice lines, share their weights in the cache.
            Map<DoublesKey, Integer> shared = new LinkedHashMap<>();
            for (int[] group : groups()) {
                boolean backwards = false;
                for (int[] rows : chunks(group, cheapestHeight(group))) {
                    // Tiles sweep their inputs back and forth, so that each starts with those still in the cache.
                    int[] inputs = backwards ? reversed(support(rows)) : support(rows);
                    backwards = !backwards;
                    DoublesKey weights = new DoublesKey(take(new Tile(inputs, rows, 0)));
                    shared.putIfAbsent(weights, shared.size());
                    tiles.add(new Tile(inputs, rows, shared.getOrDefault(weights, 0)));
                }
            }
            Tile[] all = tiles.toArray(Tile[]::new);
            return new RowMap(
                    all, shared.keySet().stream().map(DoublesKey::values).toArray(double[][]::new), cost(all));
        }

        private int cheapestHeight(int[] group) {
            return Arrays.stream(HEIGHTS)
                    .filter(height -> height != Tile.COMPLEX || isComplexLinear(group))
                    .boxed()
                    .min(Comparator.comparingDouble(height -> chunks(group, height).stream()
                            .mapToDouble(rows -> Tile.cost(height, support(rows).length))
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
            int[] read = new int
                    [Math.min(
                            position.length,
                            Arrays.stream(rows).map(row -> lengths[row]).sum())];
            int count = 0;
            for (int row : rows) {
                for (int k = 0; k < lengths[row]; k++) {
                    int column = columns[row][k];
                    if (position[column] < 0 && (rows.length != Tile.COMPLEX || column % 2 == 0)) {
                        position[column] = count;
                        read[count++] = column;
                    }
                }
            }
            int[] distinct = Arrays.copyOf(read, count);
            Arrays.sort(distinct);
            for (int column : distinct) {
                position[column] = -1;
            }
            return distinct;
        }

        private static int[] reversed(int[] values) {
            return IntStream.range(0, values.length)
                    .map(k -> values[values.length - 1 - k])
                    .toArray();
        }

        /** Frees the rows as it goes, which halves the peak memory of a dense matrix. */
        private double[] take(Tile tile) {
            int[] inputs = tile.inputs();
            IntStream.range(0, inputs.length).forEach(k -> position[inputs[k]] = k);
            double[] weights = tile.weigh((row, wanted, out) -> {
                Arrays.fill(out, 0);
                for (int k = 0; k < lengths[row]; k++) {
                    if (position[columns[row][k]] >= 0) {
                        out[position[columns[row][k]]] = values[row][k];
                    }
                }
            });
            Arrays.stream(inputs).forEach(input -> position[input] = -1);
            for (int row : tile.outputs()) {
                columns[row] = NO_COLUMNS;
                values[row] = NO_VALUES;
            }
            return weights;
        }
    }
}
