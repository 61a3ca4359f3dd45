package org.fermiontwa.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Has the JIT compile the kernels of lattice runs ahead of their use. Until it has, they are a hundred times slower,
 * and it waits for thousands of calls; on tiny rows those take a moment, and on real ones a second.
 */
public final class WarmUp {
    private static final int CALLS = 6000;
    private static final int ROWS = 3;

    private WarmUp() {}

    /** Worth a spare thread while a program starts. */
    public static void run() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return;
        }
        Kernels kernels = Kernels.best();
        int length = 2 * ROWS * kernels.width();
        Store store = kernels.allocate(2 * length);
        List<Updates.Update> changes = new ArrayList<>();
        RowMap.Builder dense = new RowMap.Builder(2 * ROWS, 2 * ROWS);
        for (int row = 0; row < ROWS; row++) {
            changes.add(new Updates.Update(row, row > 0, 0, new int[] {(row + 1) % ROWS}, new double[] {1}));
        }
        for (int entry = 0; entry < 4 * ROWS * ROWS; entry++) {
            dense.add(entry / (2 * ROWS), entry % (2 * ROWS), 1);
        }
        Updates updates = Updates.of(changes);
        RowMap map = dense.build();
        double[] factors = {1};
        repeat(() -> store.multiply(map, 0, length));
        repeat(() -> store.rotate(0, ROWS, length));
        repeat(() -> store.density(0, ROWS, true, length));
        repeat(() -> store.update(updates, factors, 0));
        repeat(() -> store.phases(0, ROWS, 1, length));
        int[] rows = IntStream.range(0, ROWS).toArray();
        repeat(() -> store.overlap(0, rows, rows, 0, ROWS, true, length));
    }

    private static void repeat(Runnable kernel) {
        for (int call = 0; call < CALLS; call++) {
            kernel.run();
        }
    }
}
