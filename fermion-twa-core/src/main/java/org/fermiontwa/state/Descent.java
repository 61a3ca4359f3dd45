package org.fermiontwa.state;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * Minimises the free energy F = ⟨H⟩ − TS by a quasi-Newton method, limited-memory BFGS, where {@link Mixing} fails.
 *
 * <p>The state G is the Gibbs state of a trial field K. With its own mean field h(G), a change of K lowers F by
 *
 * <pre>−δF = Σ χ_ij (h − K)*_ij δK_ij,</pre>
 *
 * in the terms of {@link Susceptibility}. So the force on the variables √χ δK is √χ (h − K), less its part that would
 * change a fixed particle number. Entries of K that the state does not answer are simply set to those of h.
 *
 * <p>At T = 0, an attractive interaction can have minima that leave a level empty below a filled one. To reach them, h
 * gets the <i>level shift</i> −λG, which lowers the filled levels and raises the empty ones, but turns no orbital.
 *
 * <p>A library's minimiser does not serve, because the variables change with the state, and because the last digits of
 * the densities lie below the rounding of F. Not thread-safe.
 */
final class Descent {
    /** The number of past steps that describe the curvature, if the heap has room for them. */
    private static final int MEMORY = 30;
    /** The number of vectors, each the size of a field, that three iterates and a line search hold. */
    private static final int WORKING_VECTORS = 32;
    /** The first level shift, as a share of the interaction. */
    private static final double FIRST_SHIFT = 0.1;
    /** An interaction between densities inverts no two levels by more than its size; this many times that is ample. */
    private static final double AMPLE_SHIFT = 2;
    /** A pair field below this share of the interaction is dropped, if that does not raise F. */
    private static final double DYING = 1e-3;
    /** The interaction cannot feed back on an entry of the field whose χ, times the interaction, is below this. */
    private static final double NO_FEEDBACK = 1e-6;
    /** A step is lengthened while the slope at its end is this share of the first, as in Wolfe's second condition. */
    private static final double STILL_STEEP = 0.9;
    /** The most times that a step's length is halved or doubled. */
    private static final int MOST_TRIALS = 16;
    /** Rounding gives a particle number a χ of about 1e-30; one below this, over the interaction, cannot change. */
    private static final double RIGID = 1e-24;

    private final WickEnergy energy;
    private final Filling filling;
    private final Deque<Secant> history = new ArrayDeque<>();
    private final double memory;
    private double shift;
    private boolean pairsDropped;

    /** A trial field K with its state, the residual h − K, and the force. */
    private record Iterate(
            RealVector field, Filling.Filled state, Susceptibility response, RealVector residual, RealVector force) {}

    /** A step, and by how much the force fell along it. */
    private record Secant(RealVector step, RealVector fall, double curvature) {}

    Descent(WickEnergy energy, Filling filling) {
        this.energy = energy;
        this.filling = filling;
        double bytes = (double) Double.BYTES * energy.layout().length();
        Checks.fitsHeap(WORKING_VECTORS * bytes, "Mixing has not converged, and the Hartree-Fock descent");
        // Each past step is two vectors, and together they may take half of what is left.
        memory = Math.min(MEMORY, (Runtime.getRuntime().maxMemory() / bytes - WORKING_VECTORS) / 4);
    }

    /** Starts from the Gibbs state in the mean field of {@code start}. */
    Filling.Filled converge(Filling.Filled start, int mostIterations) {
        Iterate current = at(meanField(start));
        double error = Double.NaN;
        for (int done = 0; done < mostIterations; done++) {
            current = withoutDeadPairs(current);
            if (needsLargerShift(current)) {
                current = withLargerShift(current);
            }
            Filling.Filled next = fill(current.field.add(current.residual));
            // A large shift damps every change, and must not pass for convergence.
            error = change(current.state, next) * Math.max(1, shift / energy.interaction());
            if (error > Mixing.CONVERGED) {
                current = step(current);
                continue;
            }
            // The shift may have kept an order of the levels that costs energy.
            Filling.Filled refilled = fill(meanField(current.state));
            if (shift == 0 || current.state.isNoHigherThan(refilled)) {
                // Only the next state has the levels of h itself, which μ depends on.
                return current.state.with(next.potentials());
            }
            shift = 0;
            current = at(meanField(current.state));
        }
        throw new IllegalStateException(String.format(
                Locale.ROOT,
                "Hartree-Fock did not converge: after %s iterations a density still changes by %.2g. Allow more with"
                        + " withIterations, or try another guess or a higher temperature",
                mostIterations,
                error));
    }

    /** The last traces of pairing in a gap leave μ, and with it the force, to rounding errors. */
    private Iterate withoutDeadPairs(Iterate from) {
        Optional<Iterate> unpaired = pairsDropped
                ? Optional.empty()
                : filling.ifUnpaired(new Coordinates(energy.layout(), from.field.toArray()), DYING)
                        .map(field ->
                                at(new ArrayRealVector(field.in(energy.layout()).data(), false)))
                        .filter(other -> other.state.isNoHigherThan(from.state));
        if (unpaired.isPresent()) {
            pairsDropped = true;
            history.clear();
        }
        return unpaired.orElse(from);
    }

    /** The levels must stay apart by half the shift. A μ that was searched for may lie near one for no reason. */
    private boolean needsLargerShift(Iterate at) {
        boolean capped = filling.searchesForPotential() && shift > AMPLE_SHIFT * energy.interaction();
        return filling.temperature() == 0 && (shift == 0 || (at.response.gap() < shift / 2 && !capped));
    }

    private Iterate withLargerShift(Iterate from) {
        double added = shift == 0 ? FIRST_SHIFT * energy.interaction() : shift;
        shift += added;
        history.clear();
        return at(from.field.combine(1, -added, from.response.point()));
    }

    private double change(Filling.Filled from, Filling.Filled to) {
        return new ArrayRealVector(energy.densities(from.contractions()))
                .getLInfDistance(new ArrayRealVector(energy.densities(to.contractions())));
    }

    /** A line search: it halves a step that goes uphill, and doubles one that ends as steep as it began. */
    private Iterate step(Iterate from) {
        RealVector proposed = direction(from.force);
        // This keeps δK within the size of the interaction where χ is small, and vanishes as the steps shrink.
        double damping = proposed.dotProduct(proposed) / (energy.interaction() * energy.interaction());
        RealVector answered = from.response.unscaled(proposed, damping);
        RealVector unanswered = from.residual.subtract(from.response.unscaled(from.force, damping));
        RealVector direction = atFixedNumbers(from.response, answered.add(unanswered));
        double slope = direction.dotProduct(from.force);
        double length = 1;
        Iterate best = at(from.field.add(answered).add(unanswered));
        boolean lower = isLower(best, from, direction);
        for (int trial = 0; trial < MOST_TRIALS && !lower; trial++) {
            length /= 2;
            best = at(from.field.combine(1, length, answered.add(unanswered)));
            lower = isLower(best, from, direction);
        }
        for (int trial = 0;
                trial < MOST_TRIALS && length >= 1 && direction.dotProduct(best.force) > STILL_STEEP * slope;
                trial++) {
            Iterate further = at(from.field.combine(1, 2 * length, answered).add(unanswered));
            if (!isLower(further, best, direction)) {
                break;
            }
            best = further;
            length *= 2;
        }
        RealVector fall = from.force.subtract(best.force);
        RealVector step = atFixedNumbers(from.response, best.field.subtract(from.field));
        double curvature = step.dotProduct(fall);
        if (!lower) {
            history.clear();
        } else if (curvature > 0) {
            history.addFirst(new Secant(step, fall, curvature));
            if (history.size() > memory) {
                history.removeLast();
            }
        }
        return best;
    }

    /** Where F differs by no more than its rounding, the trapezoid rule on the slopes decides. */
    private static boolean isLower(Iterate to, Iterate from, RealVector direction) {
        return to.state.isNoHigherThan(from.state)
                && (!from.state.isNoHigherThan(to.state) || direction.dotProduct(from.force.add(to.force)) >= 0);
    }

    /** The inverse Hessian times the force, by the two-loop recursion. */
    private RealVector direction(RealVector force) {
        RealVector direction = force.copy();
        double[] weights = new double[history.size()];
        int k = 0;
        for (Secant past : history) {
            weights[k] = past.step.dotProduct(direction) / past.curvature;
            direction.combineToSelf(1, -weights[k++], past.fall);
        }
        if (!history.isEmpty()) {
            Secant last = history.getFirst();
            direction.mapMultiplyToSelf(last.curvature / last.fall.dotProduct(last.fall));
        }
        for (Iterator<Secant> oldestFirst = history.descendingIterator(); oldestFirst.hasNext(); ) {
            Secant past = oldestFirst.next();
            direction.combineToSelf(1, weights[--k] - past.fall.dotProduct(direction) / past.curvature, past.step);
        }
        return direction;
    }

    private Iterate at(RealVector field) {
        Filling.Filled state = fill(field);
        Coordinates lessPotentials = new Coordinates(energy.layout(), field.toArray());
        Filling.addToDiagonal(lessPotentials, ladder -> {
            double potential = state.potentialOf(ladder);
            return Double.isFinite(potential) ? -potential : 0;
        });
        Susceptibility response =
                new Susceptibility(state, lessPotentials, filling.temperature(), NO_FEEDBACK / energy.interaction());
        RealVector residual = meanField(state).subtract(field);
        if (shift > 0) {
            residual.combineToSelf(1, -shift, response.point());
        }
        return new Iterate(field, state, response, residual, atFixedNumbers(response, residual));
    }

    /** √χ δK, less the part that a change of the chemical potentials undoes. */
    private RealVector atFixedNumbers(Susceptibility response, RealVector change) {
        RealVector scaled = response.scaled(change.toArray());
        for (Coordinates number : filling.fixedNumbers()) {
            RealVector normal = response.scaled(number.data());
            double square = normal.dotProduct(normal);
            if (square * energy.interaction() > RIGID) {
                scaled.combineToSelf(1, -normal.dotProduct(scaled) / square, normal);
            }
        }
        return scaled;
    }

    private Filling.Filled fill(RealVector field) {
        return filling.of(new Coordinates(energy.layout(), field.toArray()));
    }

    private RealVector meanField(Filling.Filled state) {
        return new ArrayRealVector(
                energy.field(energy.densities(state.contractions())).data(), false);
    }
}
