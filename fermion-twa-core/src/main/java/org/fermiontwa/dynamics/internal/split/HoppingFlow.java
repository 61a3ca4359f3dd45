package org.fermiontwa.dynamics.internal.split;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;

/** The linear half of a split step: one-body terms between different modes, and boson frequencies. */
final class HoppingFlow {
    /** The share of the tolerance that cutting off small entries may use. */
    private static final double TRUNCATION_SHARE = 0.002;
    /** About the doubles that one course may hold in precomputed propagators; the rest are series. */
    private static final double MOST_HELD = 2e7;

    /** The cost of a hop grows with its angle, so longer steps would gain little. */
    private static final double LONGEST_ANGLE = 100;

    private final Drive[] drives;
    private final List<BlockHopping> blocks;
    private final double[][] frequencies;
    private final double errorRate;
    private final double[] strengths;

    /** One hop: a map for each block, and the phase factor of each boson. */
    record Hop(PanelMap[] blocks, double[] bosonPhases) {
        void rotateBosons(double[] data, int offset) {
            for (int k = 0; k < bosonPhases.length; k += 2) {
                double re = data[offset + k];
                double im = data[offset + k + 1];
                data[offset + k] = re * bosonPhases[k] - im * bosonPhases[k + 1];
                data[offset + k + 1] = re * bosonPhases[k + 1] + im * bosonPhases[k];
            }
        }
    }

    /** Whether a term of a symbol belongs to this flow. */
    static boolean takes(int[] word) {
        return word.length == 1
                ? !Variable.isBoson(word[0]) && !Variable.isDiagonal(word[0])
                : word.length == 2 && Variable.isBoson(word[0]) && word[1] == Variable.conjugate(word[0]);
    }

    HoppingFlow(Polynomial hopping, Layout layout, double duration, double tolerance, Kernels kernels) {
        drives = hopping.parts().keySet().toArray(Drive[]::new);
        errorRate = TRUNCATION_SHARE * tolerance / duration;
        frequencies = new double[layout.bosons()][drives.length];
        List<Couplings> couplings = IntStream.range(0, layout.blocks())
                .mapToObj(block -> new Couplings(layout.size(block), drives.length))
                .toList();
        List<Terms> parts = List.copyOf(hopping.parts().values());
        strengths = parts.stream().mapToDouble(Terms::largestCoefficient).toArray();
        for (int d = 0; d < drives.length; d++) {
            int drive = d;
            parts.get(drive).forEach((word, re, im) -> {
                if (word.length == 2) {
                    frequencies[Ladder.mode(Variable.first(word[0]))][drive] = re;
                    return;
                }
                for (Layout.Entry stored : layout.entries(word[0])) {
                    Layout.Entry entry = stored.transposed();
                    double[] values = couplings.get(entry.block()).entry(entry.row(), entry.column());
                    values[2 * drive] += entry.sign() * re;
                    values[2 * drive + 1] += entry.sign() * im;
                }
            });
        }
        blocks = couplings.stream()
                .map(block -> new BlockHopping(block, varies(block.activeDrives(), duration), kernels))
                .toList();
    }

    double longestStep(double time) {
        return LONGEST_ANGLE
                / IntStream.range(0, drives.length)
                        .mapToDouble(d -> Math.abs(drives[d].value(time)) * strengths[d])
                        .sum();
    }

    /** Whether a block's drives take many values, and not just the few of a piecewise protocol. */
    private boolean varies(int[] active, double duration) {
        return IntStream.range(0, 100)
                        .mapToObj(k -> key(active, duration * (k + 0.5) / 100, 0))
                        .distinct()
                        .count()
                > 16;
    }

    private List<Double> key(int[] active, double time, double dt) {
        return DoubleStream.concat(Arrays.stream(active).mapToDouble(d -> drives[d].value(time)), DoubleStream.of(dt))
                .boxed()
                .toList();
    }

    /** Makes the hops of one course, sharing what is equal. Not thread-safe. */
    final class Planner {
        private final Map<List<Object>, PanelMap> known = new HashMap<>();
        private double held;

        Hop hop(double time, double dt) {
            double[] weights = Arrays.stream(drives)
                    .mapToDouble(drive -> drive.value(time))
                    .toArray();
            PanelMap[] maps = new PanelMap[blocks.size()];
            Arrays.setAll(
                    maps,
                    block -> known.computeIfAbsent(
                            List.of(block, key(blocks.get(block).activeDrives(), time, dt)), key -> {
                                Integrator.checkInterrupt();
                                BlockHopping.Prepared prepared = blocks.get(block)
                                        .prepare(weights, dt, errorRate * Math.abs(dt), held < MOST_HELD);
                                held += prepared.held();
                                return prepared.map();
                            }));
            double[] phases = new double[2 * frequencies.length];
            for (int mode = 0; mode < frequencies.length; mode++) {
                double frequency = 0;
                for (int d = 0; d < drives.length; d++) {
                    frequency += weights[d] * frequencies[mode][d];
                }
                Phase.set(-dt * frequency, phases, 2 * mode);
            }
            return new Hop(maps, phases);
        }
    }
}
