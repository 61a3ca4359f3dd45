package org.fermiontwa.ensemble.internal.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.internal.Propagator;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.phasespace.internal.CompiledSymbol;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.state.internal.Snapshot;

/** The observables of a problem, compiled for one space. Their components are laid end to end. Immutable. */
public final class Measurement {
    private final Slots slots;
    private final List<Probe> probes = new ArrayList<>();
    private final List<String> names;
    private final int[] offsets;

    @FunctionalInterface
    private interface Probe {
        void measure(Snapshot snapshot, double[] variables, double time, double[] out);
    }

    /** The quantities must be symbols, momenta or functions; functions see points of {@code shown}. */
    public Measurement(Map<String, Quantity> quantities, Layout layout, Layout shown, Kernels kernels) {
        int[] variables = quantities.values().stream()
                .flatMap(quantity -> quantity instanceof Quantity.Symbols all ? all.symbols().stream() : Stream.empty())
                .flatMapToInt(symbol -> Arrays.stream(symbol.alphabet()))
                .distinct()
                .sorted()
                .toArray();
        slots = new Slots(layout, variables);
        names = List.copyOf(quantities.keySet());
        offsets = new int[names.size() + 1];
        quantities.forEach((name, quantity) -> {
            int offset = offsets[probes.size()];
            offsets[probes.size() + 1] = offset + quantity.size();
            if (quantity instanceof Quantity.Symbols all) {
                CompiledSymbol[] compiled = all.symbols().stream()
                        .map(s -> new CompiledSymbol(s, variables))
                        .toArray(CompiledSymbol[]::new);
                probes.add((snapshot, values, time, out) -> {
                    for (int k = 0; k < compiled.length; k++) {
                        out[offset + k] = compiled[k].value(values, time);
                    }
                });
            } else if (quantity instanceof Quantity.Momenta momenta) {
                MomentumProbe probe = new MomentumProbe(momenta.grid(), layout, kernels);
                probes.add((snapshot, values, time, out) -> probe.measure(snapshot, out, offset));
            } else {
                Quantity.OfPoint function = (Quantity.OfPoint) quantity;
                probes.add((snapshot, values, time, out) -> System.arraycopy(
                        function.evaluate(name, snapshot.point().in(shown), time), 0, out, offset, quantity.size()));
            }
        });
    }

    public int size() {
        return offsets[names.size()];
    }

    /** Adds each trajectory's share of the mean of its group to {@code groups[group][output · size + component]}. */
    Propagator.Observer into(double[][] groups, long firstTrajectory, int groupSize, double[] times) {
        double[] variables = new double[2 * slots.size()];
        double[] values = new double[size()];
        return (trajectory, output, snapshot) -> {
            snapshot.read(slots, variables);
            double[] group = groups[(int) ((trajectory - firstTrajectory) / groupSize)];
            for (int p = 0; p < probes.size(); p++) {
                probes.get(p).measure(snapshot, variables, times[output], values);
                for (int k = offsets[p]; k < offsets[p + 1]; k++) {
                    // The square goes into the standard error, so it must be finite too.
                    if (!Double.isFinite(values[k] * values[k])) {
                        throw new DivergenceException(
                                "The observable '" + names.get(p) + "'", trajectory, times[output]);
                    }
                    group[output * values.length + k] += values[k] / groupSize;
                }
            }
        };
    }
}
