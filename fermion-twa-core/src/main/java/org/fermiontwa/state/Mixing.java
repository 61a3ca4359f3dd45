package org.fermiontwa.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Solves d = D(d), where D(d) are the densities of the Gibbs state in the mean field of the densities d.
 *
 * <p>Anderson's extrapolation is fast but is drawn to saddle points too, so a step is kept only if the free energy does
 * not rise. A short step along the residual D(d) − d always lowers it. The samples of a seed, and the checkpoints that
 * start from a solution, depend on its last digits, so these steps must stay as they are. Not thread-safe.
 */
final class Mixing {
    /** Densities are pure numbers, so this does not depend on the unit of energy, a wall or an offset. */
    static final double CONVERGED = 1e-10;

    /** The number of past steps that the extrapolation combines. */
    private static final int MEMORY = 10;
    /** Where even a step this short goes uphill, two levels cross, and it is taken all the same. */
    private static final double SHORTEST = 1e-3;
    /** The search has stalled after this many iterations with no new low of the free energy or of the residual. */
    private static final int PATIENCE = 100;
    /** A residual is a new low if it is below this share of the last one. */
    private static final double NEW_LOW = 0.9;
    /** An extrapolation that went uphill is tried again with this share of its length. */
    private static final double RETRY = 0.25;
    /** Added to the overlaps of the past steps, which have length 1 and are often nearly parallel. */
    private static final double RIDGE = 1e-10;

    private final WickEnergy energy;
    private final Filling filling;
    private final List<Change> history = new ArrayList<>();
    private double damping = 1;

    /** The state in the mean field of some densities; the residual is its own densities less those. */
    private record Attempt(RealVector densities, RealVector residual, Filling.Filled state) {
        boolean isNoHigherThan(Attempt other) {
            return state.isNoHigherThan(other.state);
        }

        double error() {
            return residual.getLInfNorm();
        }
    }

    /** One step, scaled so that the residual's change has length 1. */
    private record Change(RealVector densities, RealVector residual) {}

    Mixing(WickEnergy energy, Filling filling) {
        this.energy = energy;
        this.filling = filling;
    }

    /** If it stalls or runs out of iterations, {@code fallback} goes on from its last state. */
    Filling.Filled converge(double[] densities, int mostIterations, UnaryOperator<Filling.Filled> fallback) {
        Attempt current = trial(new ArrayRealVector(densities));
        double lowest = current.state.freeEnergy();
        double smallest = current.error();
        for (int done = 0, lastGain = 0; !(current.error() <= CONVERGED); done++) {
            if (done == mostIterations || done - lastGain == PATIENCE) {
                return fallback.apply(current.state);
            }
            Attempt next = step(current);
            remember(current, next);
            current = next;
            if (current.state.freeEnergy() < lowest - current.state.rounding()
                    || current.error() < NEW_LOW * smallest) {
                lastGain = done;
                lowest = Math.min(lowest, current.state.freeEnergy());
                smallest = Math.min(smallest, current.error());
            }
        }
        return current.state;
    }

    private Attempt step(Attempt from) {
        if (!history.isEmpty()) {
            RealVector jump = extrapolation(from.residual);
            // An extrapolation against the residual may head for a saddle, and then the way down lies opposite.
            boolean backward = jump.dotProduct(from.residual) < 0;
            Attempt trial = trial(from.densities.add(jump));
            if (backward ? !from.isNoHigherThan(trial) : trial.isNoHigherThan(from)) {
                return trial;
            }
            trial = trial(from.densities.combine(1, backward ? -1 : RETRY, jump));
            if (trial.isNoHigherThan(from)) {
                return trial;
            }
        }
        for (damping = Math.min(1, 2 * damping); ; damping /= 3) {
            Attempt trial = trial(from.densities.combine(1, damping, from.residual));
            if (trial.isNoHigherThan(from) || damping < SHORTEST) {
                return trial;
            }
        }
    }

    /** The earlier steps cancel as much of the residual as they can, and a damped step takes the rest. */
    private RealVector extrapolation(RealVector residual) {
        int size = history.size();
        RealMatrix overlaps = MatrixUtils.createRealMatrix(size, size);
        RealVector projections = new ArrayRealVector(size);
        for (int j = 0; j < size; j++) {
            projections.setEntry(j, history.get(j).residual.dotProduct(residual));
            for (int k = 0; k < size; k++) {
                overlaps.setEntry(j, k, history.get(j).residual.dotProduct(history.get(k).residual));
            }
            overlaps.addToEntry(j, j, RIDGE);
        }
        RealVector weights =
                new SingularValueDecomposition(overlaps).getSolver().solve(projections);
        RealVector jump = residual.mapMultiply(damping);
        for (int j = 0; j < size; j++) {
            Change change = history.get(j);
            jump.combineToSelf(1, -weights.getEntry(j), change.densities.combine(1, damping, change.residual));
        }
        return jump;
    }

    private void remember(Attempt from, Attempt to) {
        RealVector change = to.residual.subtract(from.residual);
        double length = change.getNorm();
        if (length > 0) {
            history.add(new Change(to.densities.subtract(from.densities).mapDivide(length), change.mapDivide(length)));
        }
        if (history.size() > MEMORY) {
            history.remove(0);
        }
    }

    private Attempt trial(RealVector densities) {
        Filling.Filled state = filling.of(energy.field(densities.toArray()));
        return new Attempt(
                densities, new ArrayRealVector(energy.densities(state.contractions())).subtract(densities), state);
    }
}
