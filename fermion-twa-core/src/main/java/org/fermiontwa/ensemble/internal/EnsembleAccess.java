package org.fermiontwa.ensemble.internal;

import java.util.Objects;
import java.util.function.Function;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.internal.Checks;
import org.jspecify.annotations.Nullable;

/** How other packages convert between the public values of {@code ensemble} and their representations. */
public final class EnsembleAccess {
    private static volatile @Nullable Bridge installed;

    private EnsembleAccess() {}

    /** Made in the public package, which alone can see inside its values. */
    public record Bridge(
            Function<Simulation, Problem> problem,
            Function<Problem, Simulation> simulation,
            Function<Observable, Quantity> quantity,
            Function<RunOptions, Controls> controls,
            Function<Controls, RunOptions> options,
            Function<Result, Outcome> outcome,
            Function<Outcome, Result> result,
            Function<CorrectedResult, Correction> correction,
            Function<Correction, CorrectedResult> corrected) {}

    public static void install(Bridge bridge) {
        installed = bridge;
    }

    public static Problem unwrap(Simulation simulation) {
        return bridge().problem.apply(Checks.given(simulation));
    }

    public static Simulation simulation(Problem problem) {
        return bridge().simulation.apply(problem);
    }

    public static Quantity unwrap(Observable observable) {
        return bridge().quantity.apply(Checks.given(observable));
    }

    public static Controls unwrap(RunOptions options) {
        return bridge().controls.apply(Checks.given(options));
    }

    public static RunOptions options(Controls controls) {
        return bridge().options.apply(controls);
    }

    public static Outcome unwrap(Result result) {
        return bridge().outcome.apply(Checks.given(result));
    }

    public static Result result(Outcome outcome) {
        return bridge().result.apply(outcome);
    }

    public static Correction unwrap(CorrectedResult result) {
        return bridge().correction.apply(Checks.given(result));
    }

    public static CorrectedResult corrected(Correction correction) {
        return bridge().corrected.apply(correction);
    }

    private static Bridge bridge() {
        if (installed == null) {
            // Initialises the class that installs the bridge.
            Objects.requireNonNull(RunOptions.defaults());
        }
        return Objects.requireNonNull(installed);
    }
}
