package org.fermiontwa.dynamics.internal.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.state.internal.Orbitals;

/** Jumps that commute, so that one pass over the orbitals applies them all. Immutable. */
interface NoiseLayer {
    /** The layer at work on one worker's orbitals. */
    @FunctionalInterface
    interface Action {
        /** Lets the jumps act; {@code durations} holds the value of each modulation, times the time. */
        void apply(double[] durations, Increments increments);
    }

    /** Reserves what it needs in the arena, which must not be allocated yet. */
    Action on(Orbitals orbitals, Arena arena);

    /** The layers of some jumps. The costliest comes last, since the last is the one that is not cut in halves. */
    static List<NoiseLayer> of(MappedJumps jumps) {
        List<NoiseLayer> layers = new ArrayList<>();
        apart(jumps.bosons()).forEach(set -> layers.add(new BosonLayer(set)));
        layers.addAll(RotationLayer.of(jumps));
        apart(jumps.spinDecays()).forEach(set -> layers.add(new SpinDecayLayer(set)));
        apart(jumps.reservoirs()).forEach(set -> layers.add(new ReservoirLayer(set)));
        return layers;
    }

    /** Sorts jumps into sets in which no two share a mode: each joins the first set that has room for it. */
    static <J extends MappedJump> List<List<J>> apart(List<J> jumps) {
        List<List<J>> sets = new ArrayList<>();
        List<BitSet> taken = new ArrayList<>();
        for (J jump : jumps) {
            int set = 0;
            while (set < sets.size() && Arrays.stream(jump.modes()).anyMatch(taken.get(set)::get)) {
                set++;
            }
            if (set == sets.size()) {
                sets.add(new ArrayList<>());
                taken.add(new BitSet());
            }
            sets.get(set).add(jump);
            Arrays.stream(jump.modes()).forEach(taken.get(set)::set);
        }
        return sets;
    }
}
