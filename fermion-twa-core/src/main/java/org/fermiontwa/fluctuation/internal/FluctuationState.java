package org.fermiontwa.fluctuation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.state.internal.NoiseDirections;

/**
 * The mean and all directions, moved by Runge–Kutta steps. Given the mean, the directions are independent. So they are
 * cut into <i>slices</i> of whole panels, which threads take in any order. The slices depend on the problem alone, and
 * their sums are added in order, so the number of threads changes no bit.
 */
final class FluctuationState {
    /** Each slice has a workspace, which is read from memory in every stage; so there should be few. */
    private static final int MOST_SLICES = 32;

    private static final int FEWEST_PANELS_PER_SLICE = 4;

    /** A slice of fewer numbers takes less time than handing it to a thread. */
    private static final int FEWEST_NUMBERS_PER_SLICE = 1 << 15;

    private final FluctuationEquations equations;
    private final RealForm form;
    private final FluctuationSolver.ParallelLoop threads;
    private final int width;
    private final List<Slice> slices;
    private final Mean mean;

    FluctuationState(
            FluctuationEquations equations,
            List<NoiseDirections.Point> directions,
            Kernels kernels,
            FluctuationSolver.ParallelLoop threads) {
        this.equations = equations;
        this.threads = threads;
        form = equations.form();
        width = kernels.width();
        long panels = panels(directions.size(), kernels);
        int count = slices(directions.size(), form.size(), kernels);
        slices = IntStream.range(0, count)
                .mapToObj(k -> new Slice(
                        directions.subList(
                                (int) (panels * k / count) * width,
                                Math.min(directions.size(), (int) (panels * (k + 1) / count) * width)),
                        kernels))
                .toList();
        mean = new Mean(kernels);
    }

    static long panels(long directions, Kernels kernels) {
        return (directions + kernels.width() - 1) / kernels.width();
    }

    /** A power of two, so that the usual numbers of threads get equal shares. */
    static int slices(long directions, double coordinates, Kernels kernels) {
        double worthwhile = Math.min(
                (double) panels(directions, kernels) / FEWEST_PANELS_PER_SLICE,
                directions * coordinates / FEWEST_NUMBERS_PER_SLICE);
        return Integer.highestOneBit((int) Math.max(1, Math.min(MOST_SLICES, worthwhile)));
    }

    /** Goes back to t = 0. */
    void start(double[] initialMean) {
        mean.write(initialMean, mean.registers.state(0));
        threads.forEach(slices.size(), k -> slices.get(k).start());
    }

    /** One step, whose stages read the drives at {@code clock} of their times. */
    void step(RegisterPlan plan, double from, double step, DoubleUnaryOperator clock) {
        for (RegisterPlan.SlopeUse stage : plan.stages()) {
            mean.registers.writeInput(stage, 0, mean.scratch);
            FluctuationEquations.Background background =
                    equations.background(mean.read(mean.scratch), clock.applyAsDouble(from + stage.node() * step));
            mean.write(sum(background.slope(), slice -> slice.stage(stage, step, background)), mean.scratch);
            mean.registers.update(stage, step, 0, mean.scratch);
        }
    }

    FluctuationSolver.Gaussian gaussian(Covariances covariances) {
        double[] sums = new double[covariances.length()];
        return covariances.about(
                new Coordinates(form.layout(), form.unpack(mean.read(mean.registers.state(0)))),
                sums.length == 0 ? sums : sum(sums, slice -> slice.covariances(covariances)));
    }

    /** Adds the share of every slice to {@code total}, and returns that. */
    private double[] sum(double[] total, Function<Slice, double[]> share) {
        double[][] shares = new double[slices.size()][];
        threads.forEach(shares.length, k -> shares[k] = share.apply(slices.get(k)));
        for (double[] part : shares) {
            for (int k = 0; k < total.length; k++) {
                total[k] += part[k];
            }
        }
        return total;
    }

    /** The mean goes through the same registers as a panel does, with its coordinates side by side. */
    private final class Mean {
        private final Registers registers;
        private final int scratch;
        private final Store store;

        Mean(Kernels kernels) {
            Arena arena = new Arena(kernels);
            int length = (form.size() + width - 1) / width * width;
            registers = new Registers(arena, 1, length);
            scratch = arena.reserve(length);
            store = arena.store();
        }

        double[] read(int offset) {
            double[] values = new double[form.size()];
            Arrays.setAll(values, k -> store.get(offset + k));
            return values;
        }

        void write(double[] values, int offset) {
            for (int k = 0; k < values.length; k++) {
                store.set(offset + k, values[k]);
            }
        }
    }

    private final class Slice {
        private final List<NoiseDirections.Point> directions;
        private final int panels;
        private final Arena arena;
        private final FluctuationEquations.Workspace workspace;
        private final Registers registers;

        Slice(List<NoiseDirections.Point> directions, Kernels kernels) {
            this.directions = directions;
            panels = (int) panels(directions.size(), kernels);
            arena = new Arena(kernels);
            workspace = equations.new Workspace(arena);
            registers = new Registers(arena, panels, width * form.size());
        }

        void start() {
            Store store = arena.store();
            double[][] columns = new double[width][form.size()];
            for (int panel = 0; panel < panels; panel++) {
                Checks.checkInterrupt();
                for (int column = 0; column < width; column++) {
                    Arrays.fill(columns[column], 0);
                    if (panel * width + column < directions.size()) {
                        form.add(directions.get(panel * width + column), 1, columns[column]);
                    }
                }
                for (int row = 0, at = registers.state(panel); row < form.size(); row++) {
                    for (double[] column : columns) {
                        store.set(at++, column[row]);
                    }
                }
            }
        }

        /** Takes every panel through one stage, while it is in the cache, and gives their second-order terms. */
        double[] stage(RegisterPlan.SlopeUse stage, double step, FluctuationEquations.Background background) {
            workspace.begin(background);
            for (int panel = 0; panel < panels; panel++) {
                Checks.checkInterrupt();
                registers.writeInput(stage, panel, workspace.input());
                workspace.findSlope(background);
                registers.update(stage, step, panel, workspace.slope());
            }
            return workspace.secondOrder();
        }

        double[] covariances(Covariances covariances) {
            double[] sums = new double[covariances.length()];
            for (int panel = 0; panel < panels; panel++) {
                Checks.checkInterrupt();
                covariances.add(arena.store(), registers.state(panel), width, sums);
            }
            return sums;
        }
    }
}
