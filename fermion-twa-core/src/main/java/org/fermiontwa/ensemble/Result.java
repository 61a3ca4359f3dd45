package org.fermiontwa.ensemble;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.fermiontwa.ensemble.internal.identity.Identity;
import org.fermiontwa.ensemble.internal.statistics.Jackknife;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.internal.Facade;

/** The averages of a run, with what is needed to merge, resume and store it. Immutable and thread-safe. */
public final class Result extends Facade {
    private final Outcome outcome;

    Result(Outcome outcome) {
        this.outcome = outcome;
    }

    Outcome outcome() {
        return outcome;
    }

    /** How a result was computed. {@code toString} gives the name used in files. */
    public enum Method {
        /** Many trajectories from the Wigner function. */
        FTWA,
        /**
         * The one trajectory from the mean point. Also time-dependent Hartree–Fock and Gaussian fluctuations, which
         * files and {@link Result#toString} call hartree-fock and fluctuations.
         */
        MEAN_FIELD,
        /** The many-body state itself. */
        EXACT;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** What ended a run. */
    public enum Stop {
        /** All the trajectories asked for are done. With a target error, this cap came first. */
        COUNT,
        /** Every standard error reached the target. */
        TARGET_ERROR,
        /** The time budget ran out. */
        TIME_BUDGET,
        /** The caller cancelled it, or interrupted the thread. */
        CANCELLED,
        /** Nothing yet: this is a partial result or a checkpoint. */
        RUNNING
    }

    /**
     * The trajectories with first ≤ index &lt; end.
     *
     * @param first the first index
     * @param end one more than the last
     */
    public record Range(long first, long end) implements Serializable {
        /** Checks that it is not empty. */
        public Range {
            require(
                    0 <= first && first < end,
                    "The range %s to %s holds no trajectory; give 0 <= first < end",
                    first,
                    end);
        }

        @Override
        public String toString() {
            return "[" + first + ", " + end + ")";
        }
    }

    /** The means at one time, as seen by a function given to {@link Result#derive}. */
    @FunctionalInterface
    public interface Means {
        /** The mean of one component of an observable. */
        double get(String name, int component);
    }

    /** The names of the observables, in order. */
    public List<String> names() {
        return identity().columns().names();
    }

    /** The output times. */
    public double[] times() {
        return identity().times().clone();
    }

    /** One observable. If a run stopped before its first sample, the means are NaN. */
    public Series get(String name) {
        return new Series(identity().times(), outcome.means(name), outcome.standardErrors(name));
    }

    /**
     * Any function of the means at each time, such as a connected correlation or a variance, as a series with one
     * component. Its error is a jackknife over up to 64 bins of independent samples, and so includes the correlations
     * between means.
     */
    public Series derive(ToDoubleFunction<Means> function) {
        return derive(1, means -> new double[] {function.applyAsDouble(means)});
    }

    /** As {@link #derive(ToDoubleFunction)}, for a function with {@code size} components, such as a transform. */
    public Series derive(int size, Function<Means, double[]> function) {
        require(size >= 1, "The function is declared with %s components; give at least one", size);
        Identity identity = identity();
        double[] all = outcome.means();
        double[][] values = new double[identity.times().length][];
        double[][] errors = new double[values.length][];
        for (int time = 0; time < values.length; time++) {
            int now = time;
            Function<IntToDoubleFunction, double[]> of = means -> {
                double[] derived = function.apply(identity.means(now, means));
                require(
                        derived.length == size,
                        "The function gave %s values and was declared with %s; make them agree",
                        derived.length,
                        size);
                return derived.clone();
            };
            values[time] = of.apply(k -> all[k]);
            errors[time] = identity.sampled() ? Jackknife.errors(outcome.moments(), of) : new double[size];
        }
        return new Series(times(), values, errors);
    }

    /**
     * The result of both sets of trajectories, equal to one run over them up to rounding. Results that share
     * trajectories, or differ in problem, seed or settings, are refused with the reason.
     */
    public Result merge(Result other) {
        return new Result(outcome.merge(other.outcome()));
    }

    /** How it was computed. */
    public Method method() {
        return switch (identity().method()) {
            case FTWA -> Method.FTWA;
            case MEAN_FIELD, HARTREE_FOCK, FLUCTUATIONS -> Method.MEAN_FIELD;
            case EXACT -> Method.EXACT;
        };
    }

    /** The number of trajectories averaged; 1 for a deterministic method. */
    public long trajectories() {
        return ranges().stream().mapToLong(range -> range.end() - range.first()).sum();
    }

    /** The indices of those trajectories, ascending. */
    public List<Range> ranges() {
        return outcome.ranges();
    }

    /** The simulation's seed. */
    public long seed() {
        return identity().seed();
    }

    /** What ended the run; for a merged result, what ended a part early, if anything did. */
    public Stop stop() {
        return outcome.stop();
    }

    /**
     * For the exact solver, the probability lost by limiting the boson number: the cut tail of the initial state, plus
     * the largest weight seen at a cutoff. Otherwise 0.
     */
    public double droppedWeight() {
        return outcome.droppedWeight();
    }

    /** The path and kernels, or the size of the exact problem, in words for people. */
    public String solver() {
        return outcome.solver();
    }

    private Identity identity() {
        return outcome.identity();
    }

    @Override
    public String toString() {
        String samples = identity().sampled() || stop() != Stop.COUNT
                ? trajectories() + " trajectories, ended by " + stop() + "; "
                : "";
        return identity().method() + ": " + samples + "[" + identity().columns().inWords(name -> name) + "] at "
                + times().length + " times; " + solver();
    }
}
