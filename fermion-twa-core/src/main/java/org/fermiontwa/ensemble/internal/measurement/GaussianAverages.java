package org.fermiontwa.ensemble.internal.measurement;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fermiontwa.dynamics.internal.RecordedSnapshot;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.MomentumGrid;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.fluctuation.internal.FluctuationSolver;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.state.internal.Snapshot;

/** A problem's observables as averages over a Gaussian, with their components laid end to end. Immutable. */
public final class GaussianAverages implements FluctuationSolver.Averages {
    private final ClassicalProblem classical;
    private final List<Quantity> quantities;

    /** Every observable must have passed {@link #requireAverageable}. */
    public GaussianAverages(ClassicalProblem classical) {
        this.classical = classical;
        quantities = List.copyOf(classical.observables().values());
    }

    /** Refuses what only single trajectories can give. */
    public static void requireAverageable(String name, Quantity quantity) {
        require(
                !quantity.spansTimes(),
                "Observable '%s' is a two-time quantity or a function of a history, and fluctuations() has no"
                        + " trajectories to give it; use run(), or hartreeFock() for a response",
                name);
        require(
                !(quantity instanceof Quantity.OfPoint),
                "Observable '%s' is a function of a point, which fluctuations() cannot average; give it as operators"
                        + " or with Observable.ofSymbols, or use run()",
                name);
    }

    @Override
    public List<Polynomial> symbols() {
        return quantities.stream()
                .flatMap(quantity -> quantity.symbols().stream())
                .toList();
    }

    @Override
    public double[] values(FluctuationSolver.Gaussian gaussian, double time) {
        return quantities.stream()
                .flatMapToDouble(quantity -> quantity.grids().isEmpty()
                        ? quantity.symbols().stream().mapToDouble(symbol -> gaussian.average(symbol, time))
                        : Arrays.stream(occupations(quantity, RecordedSnapshot.of(gaussian.mean()))))
                .toArray();
    }

    /** Since n_k is linear in the variables, its average is its value at the mean. */
    private double[] occupations(Quantity momenta, Snapshot mean) {
        double[] sums = new double[momenta.size()];
        for (MomentumGrid grid : momenta.grids()) {
            double[] own = mean.read(new MomentumReading(grid, classical.layout()));
            Arrays.setAll(sums, k -> sums[k] + own[k]);
        }
        return sums;
    }

    @Override
    public double[] units() {
        return quantities.stream()
                .flatMapToDouble(quantity -> quantity.grids().isEmpty()
                        ? quantity.symbols().stream().mapToDouble(GaussianAverages::unit)
                        : DoubleStream.generate(() -> 1).limit(quantity.size()))
                .toArray();
    }

    /** The largest coefficient, so that the tolerance means the same in any system of units. */
    private static double unit(Polynomial symbol) {
        return symbol.withoutConstant().parts().values().stream()
                .mapToDouble(Terms::largestCoefficient)
                .max()
                .orElse(1);
    }
}
