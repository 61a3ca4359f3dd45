package org.fermiontwa.dynamics.internal.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.OrbitalShape;

/**
 * The jumps of a problem in the terms of one phase space, by kind. Immutable.
 *
 * @param modulations the distinct time dependences of the rates
 */
record MappedJumps(
        Layout layout,
        List<Drive> modulations,
        List<BilinearJump> bilinears,
        List<ReservoirJump> reservoirs,
        List<BosonJump> bosons,
        List<SpinDecay> spinDecays) {

    /**
     * @param initial the shape of the initial state at full rank, in a layout that {@link Environment#widen} widened
     */
    static MappedJumps of(List<Jump> jumps, OrbitalShape initial) {
        List<BilinearJump> bilinears = new ArrayList<>();
        List<ReservoirJump> reservoirs = new ArrayList<>();
        List<BosonJump> bosons = new ArrayList<>();
        List<SpinDecay> spinDecays = new ArrayList<>();
        Layout layout = initial.layout();
        Map<Drive, Integer> positions = new LinkedHashMap<>();
        List<BilinearJump> quadratic = new ArrayList<>();
        for (Jump jump : jumps) {
            Checks.checkInterrupt();
            positions.putIfAbsent(jump.modulation(), positions.size());
            int modulation = positions.getOrDefault(jump.modulation(), 0);
            switch (jump.kind()) {
                case HERMITIAN, NON_HERMITIAN -> quadratic.add(BilinearJump.of(jump, modulation, layout));
                case LOSS, GAIN -> reservoirs.add(ReservoirJump.of(jump, modulation, layout));
                case BOSON -> bosons.add(BosonJump.of(jump, modulation, layout));
            }
        }

        BitSet exchanging = new BitSet();
        reservoirs.forEach(jump -> exchanging.set(jump.block()));
        IntPredicate isSpin = block -> layout.size(block) == 2
                && !layout.isDoubled(block)
                && initial.isCrossed(block)
                && initial.columns(block) == 1
                && !exchanging.get(block);
        for (BilinearJump jump : quadratic) {
            SpinDecay.of(jump, isSpin).ifPresentOrElse(spinDecays::add, () -> bilinears.add(jump));
        }
        return new MappedJumps(layout, List.copyOf(positions.keySet()), bilinears, reservoirs, bosons, spinDecays);
    }

    Stream<MappedJump> all() {
        return Stream.<List<? extends MappedJump>>of(bilinears, reservoirs, bosons, spinDecays)
                .flatMap(List::stream);
    }

    /** The value of each modulation at a time, times a duration. */
    double[] durations(double time, double duration) {
        double[] durations = new double[modulations.size()];
        Arrays.setAll(durations, k -> duration * Jump.modulationAt(modulations.get(k), time));
        return durations;
    }

    /** The largest sum of the rates that act on one mode, if the modulations have the given values. */
    double fastestRate(double[] values) {
        double[] sums = new double[layout.modes() + layout.bosons()];
        all().forEach(jump -> {
            double rate = jump.fastestRate() * values[jump.modulation()];
            for (int mode : jump.modes()) {
                sums[mode] += rate;
            }
        });
        return Arrays.stream(sums).max().orElse(0);
    }
}
