package org.fermiontwa.internal.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;

/**
 * The tiling of a small complex matrix close to the identity, laid on many lines of rows. Finding it costs far more
 * than filling it, and it serves every matrix with the same zeros. Immutable.
 */
public final class Stencil {
    private final Tile[] own;
    private final Tile[] laid;
    private final double cost;

    /** The complex rows that one copy of the matrix reads, and those that it writes. */
    public record Line(int[] inputs, int[] outputs) {}

    public Stencil(ZMatrixRMaj example, List<Line> lines) {
        int size = example.numRows;
        RowMap.Builder small = new RowMap.Builder(2 * size, 2 * size).defineAll();
        for (int k = 0; k < size * size; k++) {
            small.add(k / size, k % size, example.data[2 * k], example.data[2 * k + 1]);
        }
        own = small.build().tiles();
        laid = lines.stream()
                .flatMap(line -> IntStream.range(0, own.length)
                        .mapToObj(k -> new Tile(
                                on(line.inputs, own[k].inputs()),
                                on(line.outputs, own[k].outputs()),
                                k,
                                on(line.inputs, own[k].holdsDiagonal() ? own[k].outputs() : new int[0]))))
                .toArray(Tile[]::new);
        cost = RowMap.cost(laid);
    }

    private static int[] on(int[] line, int[] realRows) {
        int[] rows = new int[realRows.length];
        Arrays.setAll(rows, k -> 2 * line[realRows[k] / 2] + realRows[k] % 2);
        return rows;
    }

    /** What matrices must share to share a stencil. */
    public static BitSet pattern(ZMatrixRMaj matrix) {
        BitSet nonzero = new BitSet(matrix.data.length);
        for (int k = 0; k < matrix.data.length; k++) {
            nonzero.set(k, matrix.data[k] != 0);
        }
        return nonzero;
    }

    /** The map of a matrix with the example's {@link #pattern}. */
    public RowMap filled(ZMatrixRMaj matrix) {
        Tile.Entries realForm = (row, columns, out) -> {
            for (int k = 0; k < columns.length; k++) {
                int at = 2 * (row / 2 * matrix.numCols + columns[k] / 2);
                int turn = row % 2 - columns[k] % 2;
                out[k] = turn == 0 ? matrix.data[at] : turn * matrix.data[at + 1];
            }
        };
        double[][] weights = new double[own.length][];
        Arrays.setAll(weights, k -> own[k].weigh(realForm));
        return new RowMap(laid, weights, cost);
    }
}
