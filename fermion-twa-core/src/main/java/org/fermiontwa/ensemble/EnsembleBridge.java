package org.fermiontwa.ensemble;

import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.ensemble.internal.statistics.Correction;
import org.fermiontwa.ensemble.internal.statistics.Outcome;

/** Opens this package's values to {@link EnsembleAccess}. */
final class EnsembleBridge implements EnsembleAccess.Bridge {
    @Override
    public Problem unwrap(Simulation simulation) {
        return simulation.problem();
    }

    @Override
    public Simulation simulation(Problem problem) {
        return new Simulation(problem);
    }

    @Override
    public Quantity unwrap(Observable observable) {
        return observable.quantity();
    }

    @Override
    public Controls unwrap(RunOptions options) {
        return options.controls();
    }

    @Override
    public RunOptions options(Controls controls) {
        return new RunOptions(controls);
    }

    @Override
    public Outcome unwrap(Result result) {
        return result.outcome();
    }

    @Override
    public Result result(Outcome outcome) {
        return new Result(outcome);
    }

    @Override
    public Correction unwrap(CorrectedResult result) {
        return result.correction();
    }

    @Override
    public CorrectedResult corrected(Correction correction) {
        return new CorrectedResult(correction);
    }
}
