package org.fermiontwa.dynamics.internal;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.fermiontwa.state.internal.Orbitals;

/**
 * Spreads the loops of one large trajectory over the threads that a run has to spare. Panels move independently, and
 * sums over them are divided by rows, never by panels. So every number is computed by the same operations in the same
 * order, and has the same bits on any count of threads. Immutable.
 */
public final class PanelThreads {
    /** Handing work to a thread takes as long as a pass over a few thousand numbers, and must be small beside it. */
    private static final int LEAST_NUMBERS_PER_THREAD = 1 << 16;

    private final Cores cores;
    private final int[] blockOfPanel;
    private final int[] offsetOfPanel;
    private final int most;

    /** Something to do with one panel. */
    @FunctionalInterface
    public interface PanelWork {
        /** No two calls at one time have the same {@code thread}, which counts from 0. */
        void on(int block, int offset, int thread);
    }

    /** The same for {@code count} panels of one block, of which each next is {@code stride} further on. */
    @FunctionalInterface
    public interface PanelRunWork {
        void on(int block, int offset, int stride, int count, int thread);
    }

    public PanelThreads(Cores cores, Orbitals orbitals) {
        this.cores = cores;
        int blocks = orbitals.shape().layout().blocks();
        blockOfPanel = IntStream.range(0, blocks)
                .flatMap(block -> IntStream.range(0, orbitals.panels(block)).map(panel -> block))
                .toArray();
        offsetOfPanel = IntStream.range(0, blocks)
                .flatMap(block -> IntStream.range(0, orbitals.panels(block)).map(panel -> orbitals.panel(block, panel)))
                .toArray();
        int worthwhile = Math.min(panels(), orbitals.stateLength() / LEAST_NUMBERS_PER_THREAD);
        most = Math.max(1, Math.min(cores.count(), worthwhile));
    }

    /** Those of all blocks. */
    public int panels() {
        return blockOfPanel.length;
    }

    /** The most threads that {@link #available} ever gives. */
    public int most() {
        return most;
    }

    /** The threads that are worth using just now. */
    public int available() {
        return most == 1 ? 1 : Math.min(most, cores.share());
    }

    /** Whether each of so many threads would get whole blocks, and so could also sum over their panels. */
    public boolean keepsBlocksWhole(int threads) {
        for (int thread = 1; thread < threads; thread++) {
            int first = cut(panels(), thread, threads);
            if (blockOfPanel[first] == blockOfPanel[first - 1]) {
                return false;
            }
        }
        return true;
    }

    /** Gives each thread consecutive panels, block by block, which it takes in order or in reverse. */
    public void forEachRun(int threads, boolean backwards, PanelRunWork work) {
        forEach(threads, thread -> {
            int from = cut(panels(), thread, threads);
            int to = cut(panels(), thread + 1, threads);
            int direction = backwards ? -1 : 1;
            for (int done = 0, count; done < to - from; done += count) {
                int first = backwards ? to - 1 - done : from + done;
                count = 1;
                while (done + count < to - from && blockOfPanel[first + direction * count] == blockOfPanel[first]) {
                    count++;
                }
                int stride = count > 1 ? offsetOfPanel[first + direction] - offsetOfPanel[first] : 0;
                work.on(blockOfPanel[first], offsetOfPanel[first], stride, count, thread);
            }
        });
    }

    /** Gives each thread every panel, in the same order. The work must take only that thread's part of the rows. */
    public void forAllPanels(int threads, boolean backwards, PanelWork work) {
        forEach(threads, thread -> {
            for (int k = 0; k < panels(); k++) {
                int panel = backwards ? panels() - 1 - k : k;
                work.on(blockOfPanel[panel], offsetOfPanel[panel], thread);
            }
        });
    }

    void forEach(int threads, IntConsumer work) {
        cores.forEach(threads, work);
    }

    /** Where one of several equal parts of so many things starts. */
    public static int cut(int count, int part, int parts) {
        return (int) ((long) count * part / parts);
    }
}
