package org.fermiontwa.ensemble.internal.identity;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.fermiontwa.ensemble.Result.Means;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.Checks;

/**
 * What two results must share to be parts of one run.
 *
 * @param groupSize the trajectories in one independent sample
 * @param sampled whether the values are random, and so have errors
 */
public record Identity(
        StoredMethod method,
        double[] times,
        Columns columns,
        long seed,
        int groupSize,
        boolean sampled,
        Map<String, String> settings,
        Fingerprint fingerprint)
        implements Serializable {

    public static Identity of(Problem problem, StoredMethod method, Fingerprint fingerprint) {
        Columns columns = new Columns(
                List.copyOf(problem.observables().keySet()),
                problem.observables().values().stream().mapToInt(Quantity::size).toArray());
        Map<String, String> settings = new LinkedHashMap<>();
        // Double.toString has changed between JDKs, and these strings are compared.
        settings.put(
                "tolerance",
                new BigDecimal(problem.integration().tolerance())
                        .round(new MathContext(12))
                        .stripTrailingZeros()
                        .toString());
        settings.put("propagation", problem.integration().propagation().name());
        settings.put("antithetic", Boolean.toString(problem.sampling().antithetic()));
        settings.put("disorder", Boolean.toString(problem.isDisordered()));
        if (method == StoredMethod.FTWA && problem.sampling().rank() > 0) {
            settings.put("rank", Integer.toString(problem.sampling().rank()));
        }
        if (problem.integration().single()) {
            // Left out otherwise, as in the results that were stored before there was a choice.
            settings.put("precision", "single");
        }
        if (!problem.jumps().isEmpty()) {
            settings.put("jumps", JumpDigest.of(problem.jumps().list(), problem.times()[problem.times().length - 1]));
        }
        boolean sampled = method == StoredMethod.FTWA || problem.isDisordered();
        return new Identity(
                method,
                problem.times(),
                columns,
                problem.sampling().seed(),
                sampled ? problem.groupSize() : 1,
                sampled,
                settings,
                fingerprint);
    }

    public Identity with(Fingerprint other) {
        return new Identity(method, times, columns, seed, groupSize, sampled, settings, other);
    }

    /** The components of all observables at all times. */
    public long values() {
        return (long) columns.count() * times.length;
    }

    /** One observable by time and component, from the values by position. */
    public double[][] table(String name, IntToDoubleFunction value) {
        int offset = columns.offset(name);
        double[][] table = new double[times.length][columns.size(name)];
        for (int time = 0; time < table.length; time++) {
            int start = time * columns.count() + offset;
            Arrays.setAll(table[time], component -> value.applyAsDouble(start + component));
        }
        return table;
    }

    /** The values of one time by name and component, from those by position. */
    public Means means(int time, IntToDoubleFunction value) {
        return (name, component) -> value.applyAsDouble(time * columns.count()
                + columns.offset(name)
                + Checks.index(component, columns.size(name), "Component"));
    }

    /** Names the first thing in which two identities differ. */
    public Optional<String> difference(Identity other) {
        if (method != other.method) {
            return Optional.of("methods (" + method + " and " + other.method + ")");
        }
        if (!Arrays.equals(times, other.times)) {
            return Optional.of("output times");
        }
        if (!columns.equals(other.columns)) {
            return Optional.of("observables (" + columns + " and " + other.columns + ")");
        }
        if (seed != other.seed) {
            return Optional.of("seeds (" + seed + " and " + other.seed + ")");
        }
        if (!Objects.equals(settings.get("jumps"), other.settings.get("jumps"))) {
            return Optional.of("jumps, or jumps in another order");
        }
        if (!Objects.equals(settings.get("rank"), other.settings.get("rank"))) {
            return Optional.of("ranks (" + settings.getOrDefault("rank", "full") + " and "
                    + other.settings.getOrDefault("rank", "full") + ")");
        }
        if (!settings.equals(other.settings)) {
            return Optional.of("settings (" + settings + " and " + other.settings + ")");
        }
        return groupSize != other.groupSize
                ? Optional.of("numbers of trajectories per realisation")
                : fingerprint.difference(other.fingerprint, columns.names());
    }
}
