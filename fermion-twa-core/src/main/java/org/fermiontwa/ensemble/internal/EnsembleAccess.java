package org.fermiontwa.ensemble.internal;

import java.util.Objects;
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

    /** Implemented in the public package, which alone can see inside its values. */
    public interface Bridge {
        Problem unwrap(Simulation simulation);

        Simulation simulation(Problem problem);

        Quantity unwrap(Observable observable);

        Controls unwrap(RunOptions options);

        RunOptions options(Controls controls);

        Outcome unwrap(Result result);

        Result result(Outcome outcome);

        Correction unwrap(CorrectedResult result);

        CorrectedResult corrected(Correction correction);
    }

    public static void install(Bridge bridge) {
        installed = bridge;
    }

    public static Problem unwrap(Simulation simulation) {
        return bridge().unwrap(Checks.given(simulation));
    }

    public static Simulation simulation(Problem problem) {
        return bridge().simulation(problem);
    }

    public static Quantity unwrap(Observable observable) {
        return bridge().unwrap(Checks.given(observable));
    }

    public static Controls unwrap(RunOptions options) {
        return bridge().unwrap(Checks.given(options));
    }

    public static RunOptions options(Controls controls) {
        return bridge().options(controls);
    }

    public static Outcome unwrap(Result result) {
        return bridge().unwrap(Checks.given(result));
    }

    public static Result result(Outcome outcome) {
        return bridge().result(outcome);
    }

    public static Correction unwrap(CorrectedResult result) {
        return bridge().unwrap(Checks.given(result));
    }

    public static CorrectedResult corrected(Correction correction) {
        return bridge().corrected(correction);
    }

    private static Bridge bridge() {
        if (installed == null) {
            // Initialises the class that installs the bridge.
            Objects.requireNonNull(RunOptions.defaults());
        }
        return Objects.requireNonNull(installed);
    }
}
