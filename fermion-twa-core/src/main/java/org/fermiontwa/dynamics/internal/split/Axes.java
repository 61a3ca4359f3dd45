package org.fermiontwa.dynamics.internal.split;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises hopping on a product of axes, K = A ⊗ 1 + 1 ⊗ B, whose exponential is one small matrix per axis. */
final class Axes {
    private Axes() {}

    /** The hopping along each axis, the fastest-varying first; just the matrix itself if it does not separate. */
    static List<Couplings> of(Couplings matrix) {
        for (int length = 2; length <= matrix.size() / 2; length++) {
            if (matrix.size() % length == 0) {
                int n = length;
                int lines = matrix.size() / n;
                Couplings along = matrix.restricted(IntStream.range(0, n).toArray());
                Couplings across = matrix.restricted(
                        IntStream.range(0, lines).map(line -> line * n).toArray());
                if (matrix.count() == along.count() * lines + across.count() * n
                        && matrix.mapsInto(
                                (i, j) -> i / n == j / n ? 0 : i % n == j % n ? 1 : -1,
                                List.of(along, across),
                                List.of(i -> i % n, i -> i / n))) {
                    return Stream.concat(Stream.of(along), of(across).stream()).toList();
                }
            }
        }
        return List.of(matrix);
    }
}
