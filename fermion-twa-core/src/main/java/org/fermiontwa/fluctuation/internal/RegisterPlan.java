package org.fermiontwa.fluctuation.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.RungeKutta;

/**
 * A Runge–Kutta step in few copies of the state, called <i>registers</i>. Stage i has the input
 * Y_i = y + Σ_j a_ij h k_j.
 * The early stages keep their slopes, for as long as a later one needs them. From some stage on there are fewer inputs
 * to come than slopes to keep, and the registers hold the partial sums of those inputs instead. The 12 stages of the
 * eighth order then take six registers, and not thirteen. The state is in register 0 before and after a step.
 */
record RegisterPlan(RungeKutta scheme, List<SlopeUse> stages, int registers) {
    /** Stands for h times the slope that the stage has just found. */
    static final int SLOPE = -1;

    static final RegisterPlan FOURTH = of(RungeKutta.FOURTH);
    static final RegisterPlan SIXTH = of(RungeKutta.SIXTH);
    static final RegisterPlan EIGHTH = of(RungeKutta.EIGHTH);

    /** The most registers that any of these takes. */
    static final int MOST_REGISTERS = Math.max(EIGHTH.registers, Math.max(SIXTH.registers, FOURTH.registers));

    /** A sum of registers with weights, for the register {@code target}. */
    record Sum(int target, int[] sources, double[] weights) {}

    /**
     * One evaluation of the right-hand side.
     *
     * @param node its time, as a share of the step
     * @param updates what becomes of the slope; all of them read the registers as they were before any
     * @param inPlace whether each update reads no register that another one writes
     */
    record SlopeUse(double node, Sum input, List<Sum> updates, boolean inPlace) {}

    private static RegisterPlan of(RungeKutta scheme) {
        return IntStream.range(0, scheme.slopes())
                .mapToObj(turn -> turningAt(scheme, turn))
                .min(Comparator.comparingInt(RegisterPlan::registers))
                .orElseThrow();
    }

    /** The plan in which the stage {@code turn} replaces the slopes by partial sums. */
    private static RegisterPlan turningAt(RungeKutta scheme, int turn) {
        int count = scheme.slopes();
        List<SlopeUse> stages = new ArrayList<>();
        // Register r + 1 holds the slope of stage held[r]. Later, register count − i holds the input of stage i.
        List<Integer> held = new ArrayList<>();
        for (int stage = 0; stage < count; stage++) {
            Sum input = stage <= turn ? fromSlopes(scheme, stage, held, 0, 0) : one(0, count - stage);
            List<Sum> updates = new ArrayList<>();
            if (stage < turn) {
                updates.add(one(hold(scheme, stage, held), SLOPE));
            }
            for (int later = stage + 1; stage >= turn && later <= count; later++) {
                int target = count - later;
                double weight = weight(scheme, later, stage);
                if (stage == turn) {
                    updates.add(fromSlopes(scheme, later, held, weight, target));
                } else if (weight != 0) {
                    updates.add(new Sum(target, new int[] {target, SLOPE}, new double[] {1, weight}));
                }
            }
            stages.add(new SlopeUse(stage == 0 ? 0 : scheme.c()[stage - 1], input, updates, stage != turn));
        }
        return new RegisterPlan(scheme, stages, Math.max(1 + held.size(), count - turn));
    }

    /** The weight of a slope in the input of a later stage. The result of the step counts as the last input. */
    private static double weight(RungeKutta scheme, int input, int slope) {
        return input == scheme.slopes() ? scheme.b()[slope] : scheme.a()[input - 1][slope];
    }

    /** Finds a register for a slope: that of one which no later stage needs, or else a new one. */
    private static int hold(RungeKutta scheme, int stage, List<Integer> held) {
        for (int k = 0; k < held.size(); k++) {
            int old = held.get(k);
            if (IntStream.rangeClosed(stage + 1, scheme.slopes()).allMatch(later -> weight(scheme, later, old) == 0)) {
                held.set(k, stage);
                return k + 1;
            }
        }
        held.add(stage);
        return held.size();
    }

    private static Sum one(int target, int source) {
        return new Sum(target, new int[] {source}, new double[] {1});
    }

    private static Sum fromSlopes(RungeKutta scheme, int input, List<Integer> held, double newest, int target) {
        double[] weights = new double[held.size() + 2];
        weights[0] = newest;
        weights[1] = 1;
        for (int k = 0; k < held.size(); k++) {
            weights[k + 2] = weight(scheme, input, held.get(k));
        }
        int[] used =
                IntStream.range(0, weights.length).filter(k -> weights[k] != 0).toArray();
        return new Sum(
                target,
                IntStream.of(used).map(k -> k + SLOPE).toArray(),
                IntStream.of(used).mapToDouble(k -> weights[k]).toArray());
    }
}
