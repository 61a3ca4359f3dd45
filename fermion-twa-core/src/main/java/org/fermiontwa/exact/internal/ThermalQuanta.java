package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.fermiontwa.state.BosonMode;
import org.jspecify.annotations.Nullable;

/**
 * One number state of a thermal mixture of bosons, stored as a state with one quantum fewer and the mode of the last
 * quantum. Quanta are added in the order of their modes, so that each state is made in exactly one way.
 */
record ThermalQuanta(@Nullable ThermalQuanta fewer, int lastMode, int total, double probability) {
    private static final int MOST_STATES = 4096;
    private static final int MOST_WAITING = 500_000;

    /** The likeliest states with up to {@code cutoff} quanta, until the other such states weigh {@code tail}. */
    static List<ThermalQuanta> likeliest(List<BosonMode> modes, int cutoff, double tail) {
        // The probability that the modes from each one on have no quanta.
        double[] quietFrom = new double[modes.size() + 1];
        quietFrom[modes.size()] = 1;
        for (int mode = modes.size() - 1; mode >= 0; mode--) {
            quietFrom[mode] = quietFrom[mode + 1] / (1 + modes.get(mode).thermalNumber());
        }
        Queue<ThermalQuanta> waiting = new PriorityQueue<>(Comparator.comparingDouble(state -> -state.probability));
        waiting.add(new ThermalQuanta(null, 0, 0, quietFrom[0]));
        List<ThermalQuanta> chosen = new ArrayList<>();
        // A state at the cutoff also accounts for all that would grow from it.
        for (double left = 1; !(left <= tail) && !waiting.isEmpty(); ) {
            require(
                    chosen.size() < MOST_STATES && waiting.size() < MOST_WAITING,
                    "The thermal bosons are a mixture of too many pure states: the exact solver takes at most %s, and"
                            + " %s leave out a weight of %.2g. Give a lower bosonCutoff, a looser tolerance, or fewer"
                            + " or colder modes",
                    MOST_STATES,
                    chosen.size(),
                    left);
            ThermalQuanta state = waiting.remove();
            chosen.add(state);
            left -= state.probability / (state.total == cutoff ? quietFrom[state.lastMode] : 1);
            for (int mode = state.lastMode; mode < modes.size() && state.total < cutoff; mode++) {
                double mean = modes.get(mode).thermalNumber();
                if (mean > 0) {
                    waiting.add(new ThermalQuanta(state, mode, state.total + 1, state.probability * mean / (1 + mean)));
                }
            }
        }
        return chosen;
    }

    int[] byMode(int modes) {
        int[] quanta = new int[modes];
        for (ThermalQuanta state = this; state != null && state.total > 0; state = state.fewer) {
            quanta[state.lastMode]++;
        }
        return quanta;
    }
}
