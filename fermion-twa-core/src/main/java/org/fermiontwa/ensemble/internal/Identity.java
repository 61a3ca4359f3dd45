package org.fermiontwa.ensemble.internal;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fermiontwa.ensemble.Result;

/**
 * What two results must share to be parts of one run.
 *
 * @param sizes the number of components of each observable, in order
 * @param groupSize the trajectories in one independent sample
 * @param sampled whether the values are random, and so have errors
 */
public record Identity(
        Result.Method method,
        double[] times,
        Map<String, Integer> sizes,
        long seed,
        int groupSize,
        boolean sampled,
        Map<String, String> settings,
        Fingerprint fingerprint)
        implements Serializable {

    public static Identity of(Problem problem, Result.Method method, Fingerprint fingerprint) {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        problem.observables.forEach((name, quantity) -> sizes.put(name, quantity.size()));
        Map<String, String> settings = new LinkedHashMap<>();
        // Double.toString has changed between JDKs, and these strings are compared.
        settings.put(
                "tolerance",
                new BigDecimal(problem.tolerance)
                        .round(new MathContext(12))
                        .stripTrailingZeros()
                        .toString());
        settings.put("propagation", problem.propagation.name());
        settings.put("antithetic", Boolean.toString(problem.antithetic));
        settings.put("disorder", Boolean.toString(problem.disorder != null));
        boolean sampled = method == Result.Method.FTWA || problem.disorder != null;
        return new Identity(
                method,
                problem.times,
                sizes,
                problem.seed,
                sampled ? problem.groupSize() : 1,
                sampled,
                settings,
                fingerprint);
    }

    /** The components of all observables at one time. */
    public int components() {
        return sizes.values().stream().mapToInt(size -> size).sum();
    }

    public Moments emptyMoments() {
        return Moments.empty((long) components() * times.length, sampled);
    }

    /** The position of an observable's first component. */
    public int offset(String name) {
        require(sizes.containsKey(name), "There is no observable '%s'; choose from %s", name, sizes.keySet());
        return sizes.entrySet().stream()
                .takeWhile(entry -> !entry.getKey().equals(name))
                .mapToInt(Map.Entry::getValue)
                .sum();
    }

    /** Names the first thing in which two identities differ. */
    public Optional<String> difference(Identity other) {
        if (method != other.method) {
            return Optional.of("methods (" + method + " and " + other.method + ")");
        }
        if (!Arrays.equals(times, other.times)) {
            return Optional.of("output times");
        }
        if (!sizes.equals(other.sizes) || !List.copyOf(sizes.keySet()).equals(List.copyOf(other.sizes.keySet()))) {
            return Optional.of("observables (" + sizes + " and " + other.sizes + ")");
        }
        if (seed != other.seed) {
            return Optional.of("seeds (" + seed + " and " + other.seed + ")");
        }
        if (!settings.equals(other.settings)) {
            return Optional.of("settings (" + settings + " and " + other.settings + ")");
        }
        return groupSize != other.groupSize
                ? Optional.of("numbers of trajectories per realisation")
                : fingerprint.difference(other.fingerprint);
    }
}
