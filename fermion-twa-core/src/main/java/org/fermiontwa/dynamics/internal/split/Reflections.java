package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fermiontwa.internal.kernel.RowMap;

/**
 * Recognises mirror symmetries of a dense hopping matrix on a grid. Even and odd combinations do not couple, so each
 * mirror halves the arithmetic.
 *
 * <p>The combinations of the rows that mirror each other take the places of those rows.
 */
final class Reflections {
    private final Couplings matrix;
    /** Every product of the mirrors; bit m of the position says whether mirror m is in it. */
    private final List<int[]> group = new ArrayList<>();

    private final int[] parity;
    private final List<Map<Integer, Double>> combinations = new ArrayList<>();

    Reflections(Couplings matrix) {
        this.matrix = matrix;
        int size = matrix.size();
        group.add(IntStream.range(0, size).toArray());
        int stride = 1;
        for (int length = 2; length * stride <= size; length++) {
            int[] mirror = size % (length * stride) == 0 ? mirror(stride, length) : null;
            if (mirror != null && matrix.mapsInto((i, j) -> 0, List.of(matrix), List.of(i -> mirror[i]))) {
                group.addAll(group.stream()
                        .map(image -> Arrays.stream(image).map(i -> mirror[i]).toArray())
                        .toList());
                stride *= length;
                length = 1;
            }
        }
        parity = new int[size];
        IntStream.range(0, size).forEach(row -> combinations.add(Map.of()));
        for (int row = 0; row < size; row++) {
            if (combinations.get(row).isEmpty()) {
                combineImages(row);
            }
        }
    }

    private int[] mirror(int stride, int length) {
        return IntStream.range(0, matrix.size())
                .map(i -> i + stride * (length - 1 - 2 * (i / stride % length)))
                .toArray();
    }

    private void combineImages(int row) {
        Iterator<Integer> places =
                group.stream().map(image -> image[row]).distinct().sorted().iterator();
        for (int odd = 0; odd < group.size(); odd++) {
            Map<Integer, Double> combination = new TreeMap<>();
            for (int g = 0; g < group.size(); g++) {
                combination.merge(group.get(g)[row], Integer.bitCount(g & odd) % 2 == 0 ? 1.0 : -1.0, Double::sum);
            }
            double norm = Math.sqrt(
                    combination.values().stream().mapToDouble(x -> x * x).sum());
            if (norm > 0) {
                combination.replaceAll((image, weight) -> weight / norm);
                int place = places.next();
                combinations.set(place, combination);
                parity[place] = odd;
            }
        }
    }

    boolean exist() {
        return group.size() > 1;
    }

    /** The places of each parity's combinations. */
    List<int[]> sectors() {
        return IntStream.range(0, group.size())
                .mapToObj(odd -> IntStream.range(0, parity.length)
                        .filter(place -> parity[place] == odd)
                        .toArray())
                .filter(places -> places.length > 0)
                .toList();
    }

    /** The orthogonal change of basis S, or its inverse, on the given rows of a block. */
    RowMap change(boolean inverse, int[] rows, int blockSize) {
        RowMap.Builder change = new RowMap.Builder(2 * blockSize, 2 * blockSize);
        for (int k = 0; k < rows.length; k++) {
            int place = rows[k];
            combinations
                    .get(k)
                    .forEach(
                            (i, weight) -> change.add(inverse ? rows[i] : place, inverse ? place : rows[i], weight, 0));
        }
        return change.build();
    }

    /** S K Sᵀ within one sector. */
    Couplings within(int[] sector) {
        int[] position = new int[parity.length];
        double[] weight = new double[parity.length];
        for (int k = 0; k < sector.length; k++) {
            for (Map.Entry<Integer, Double> part : combinations.get(sector[k]).entrySet()) {
                position[part.getKey()] = k;
                weight[part.getKey()] = part.getValue();
            }
        }
        Couplings reduced = new Couplings(sector.length, matrix.drives());
        matrix.forEach((i, j, values) -> reduced.add(position[i], position[j], weight[i] * weight[j], values));
        return reduced;
    }
}
