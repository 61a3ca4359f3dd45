package org.fermiontwa.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Finds the densities that their own mean field gives back. Anderson's extrapolation is fast but is drawn to saddle
 * points too, so a step is kept only if the free energy does not rise. Moving the densities a little toward those that
 * came back always lowers it. Not thread-safe.
 */
final class Mixing {
    /** Densities are pure numbers, so this does not depend on the unit of energy, a wall or an offset. */
    private static final double CONVERGED = 1e-10;

    private static final int MEMORY = 10;
    /** Where even a step this short goes uphill, two levels cross, and it is taken all the same. */
    private static final double SHORTEST = 1e-3;
    /** The search has stalled after this many iterations with no new low of the free energy or of the residual. */
    private static final int PATIENCE = 100;

    private final WickEnergy energy;
    private final Filling filling;
    private final double temperature;
    private final List<Change> history = new ArrayList<>();
    private double damping = 1;

    /** The state in the mean field of some densities; the residual is its own densities less those. */
    private record Trial(
            RealVector densities, RealVector residual, Filling.Filled state, double freeEnergy, double rounding) {
        boolean isNoHigherThan(Trial other) {
            return freeEnergy <= other.freeEnergy + other.rounding;
        }

        double error() {
            return residual.getLInfNorm();
        }
    }

    /** One step, scaled so that the residual's change has length 1. */
    private record Change(RealVector densities, RealVector residual) {}

    Mixing(WickEnergy energy, Filling filling, double temperature) {
        this.energy = energy;
        this.filling = filling;
        this.temperature = temperature;
    }

    Filling.Filled converge(double[] densities, int mostIterations) {
        Trial current = trial(new ArrayRealVector(densities));
        double lowest = current.freeEnergy;
        double smallest = current.error();
        for (int done = 0, lastGain = 0; !(current.error() <= CONVERGED); done++) {
            if (done == mostIterations || done - lastGain == PATIENCE) {
                throw failure(done, current.error(), done < mostIterations);
            }
            Trial next = step(current);
            remember(current, next);
            current = next;
            if (current.freeEnergy < lowest - current.rounding || current.error() < 0.9 * smallest) {
                lastGain = done;
                lowest = Math.min(lowest, current.freeEnergy);
                smallest = Math.min(smallest, current.error());
            }
        }
        return current.state;
    }

    private static IllegalStateException failure(int iterations, double error, boolean stalled) {
        return new IllegalStateException(String.format(
                Locale.ROOT,
                "Hartree-Fock did not converge: after %s iterations a density still changes by %.2g. %s",
                iterations,
                error,
                stalled
                        ? "It has stalled, as it does where levels cross at the Fermi energy; try a guess with less"
                                + " symmetry, or a higher temperature"
                        : "Allow more with withIterations, or try another guess or a higher temperature"));
    }

    private Trial step(Trial from) {
        if (!history.isEmpty()) {
            RealVector leap = extrapolation(from.residual);
            // A leap against the residual may head for a saddle, and then the way down lies opposite.
            boolean backward = leap.dotProduct(from.residual) < 0;
            Trial trial = trial(from.densities.add(leap));
            if (backward ? !from.isNoHigherThan(trial) : trial.isNoHigherThan(from)) {
                return trial;
            }
            trial = trial(from.densities.combine(1, backward ? -1 : 0.25, leap));
            if (trial.isNoHigherThan(from)) {
                return trial;
            }
        }
        for (damping = Math.min(1, 2 * damping); ; damping /= 3) {
            Trial trial = trial(from.densities.combine(1, damping, from.residual));
            if (trial.isNoHigherThan(from) || damping < SHORTEST) {
                return trial;
            }
        }
    }

    /** The earlier steps cancel as much of the residual as they can, and a damped step takes the rest. */
    private RealVector extrapolation(RealVector residual) {
        int size = history.size();
        RealMatrix overlaps = MatrixUtils.createRealMatrix(size, size);
        RealVector pull = new ArrayRealVector(size);
        for (int j = 0; j < size; j++) {
            pull.setEntry(j, history.get(j).residual.dotProduct(residual));
            for (int k = 0; k < size; k++) {
                overlaps.setEntry(j, k, history.get(j).residual.dotProduct(history.get(k).residual));
            }
            overlaps.addToEntry(j, j, 1e-10);
        }
        RealVector weights =
                new SingularValueDecomposition(overlaps).getSolver().solve(pull);
        RealVector leap = residual.mapMultiply(damping);
        for (int j = 0; j < size; j++) {
            Change change = history.get(j);
            leap.combineToSelf(1, -weights.getEntry(j), change.densities.combine(1, damping, change.residual));
        }
        return leap;
    }

    private void remember(Trial from, Trial to) {
        RealVector change = to.residual.subtract(from.residual);
        double length = change.getNorm();
        if (length > 0) {
            history.add(new Change(to.densities.subtract(from.densities).mapDivide(length), change.mapDivide(length)));
        }
        if (history.size() > MEMORY) {
            history.remove(0);
        }
    }

    private Trial trial(RealVector densities) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The thread was interrupted");
        }
        Filling.Filled state = filling.of(densities.toArray());
        double heat = temperature * state.entropy();
        return new Trial(
                densities,
                new ArrayRealVector(energy.densities(state.contractions())).subtract(densities),
                state,
                energy.value(state.contractions()) - heat,
                1e-12 * (energy.magnitude(state.contractions()) + heat));
    }
}
