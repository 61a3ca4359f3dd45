package org.fermiontwa.fluctuation.internal;

import java.util.List;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Store;

/** The registers of a {@link RegisterPlan}, for some panels of one length. Not thread-safe. */
final class Registers {
    /** Updates go through a panel in strips of this many numbers, so that they read the slope from the first cache. */
    private static final int STRIP = 512;

    private final Arena arena;
    private final int length;
    private final int first;
    private final int strips;
    private final int[] sources = new int[RegisterPlan.MOST_REGISTERS + 1];
    private final double[] weights = new double[sources.length];

    /** Reserves its room in an arena, which it first uses after the construction. The length is of whole rows. */
    Registers(Arena arena, int panels, int length) {
        this.arena = arena;
        this.length = length;
        first = arena.reserve((long) panels * RegisterPlan.MOST_REGISTERS * length);
        strips = arena.reserve((long) RegisterPlan.MOST_REGISTERS * STRIP);
    }

    /** The offset of a panel between the steps. */
    int state(int panel) {
        return register(panel, 0);
    }

    private int register(int panel, int register) {
        return first + (panel * RegisterPlan.MOST_REGISTERS + register) * length;
    }

    /** Writes a panel's input to a stage at the offset {@code out}. */
    void writeInput(RegisterPlan.SlopeUse stage, int panel, int out) {
        combine(stage.input(), panel, 0, 0, 0, length, out);
    }

    /** Takes a panel's slope in a stage from the offset {@code slope}. */
    void update(RegisterPlan.SlopeUse stage, double step, int panel, int slope) {
        List<RegisterPlan.Sum> updates = stage.updates();
        for (int from = 0; from < length; from += STRIP) {
            int count = Math.min(STRIP, length - from);
            for (int k = 0; k < updates.size(); k++) {
                RegisterPlan.Sum sum = updates.get(k);
                int out = stage.inPlace() ? register(panel, sum.target()) + from : strips + k * STRIP;
                combine(sum, panel, step, slope, from, count, out);
            }
            for (int k = 0; !stage.inPlace() && k < updates.size(); k++) {
                arena.store()
                        .copy(strips + k * STRIP, register(panel, updates.get(k).target()) + from, count);
            }
        }
    }

    private void combine(RegisterPlan.Sum sum, int panel, double step, int slope, int from, int length, int out) {
        Store store = arena.store();
        for (int k = 0; k < sum.sources().length; k++) {
            boolean isSlope = sum.sources()[k] == RegisterPlan.SLOPE;
            sources[k] = from + (isSlope ? slope : register(panel, sum.sources()[k]));
            weights[k] = sum.weights()[k] * (isSlope ? step : 1);
        }
        store.combine(out, sources, weights, sum.sources().length, length);
    }
}
