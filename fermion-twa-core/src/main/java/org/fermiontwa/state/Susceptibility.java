package org.fermiontwa.state;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * How a Gibbs state answers a change of its field K. In the eigenbasis of K, with the levels k and the occupations n,
 *
 * <pre>δG_ij = −χ_ij δK_ij,    χ_ij = (n_i − n_j)/(k_j − k_i),    χ_ii = n_i (1 − n_i)/T.</pre>
 *
 * <p>In the variables √χ δK, the free energy of free fermions has the same curvature in every direction, so a search
 * takes its steps in those. Vectors here are the data of {@link Coordinates}, in the basis of the modes.
 */
final class Susceptibility {
    /** Levels within this share of the temperature are too close for a difference quotient. */
    private static final double CLOSE = 1e-5;

    private final Layout layout;
    private final List<Eigenbasis> bases;
    /** √χ for each entry of the matrices in the eigenbasis, or 0 where it is negligible. */
    private final double[] roots;

    private double gap = Double.POSITIVE_INFINITY;

    /** The field includes −μN. A χ below {@code negligible} counts as 0. */
    Susceptibility(Filling.Filled state, Coordinates field, double temperature, double negligible) {
        layout = field.layout();
        bases = state.pieces().stream()
                .sorted(Comparator.comparingInt(piece -> layout.blockOf(piece.ladders()[0])))
                .map(piece -> new Eigenbasis(layout, piece))
                .toList();
        double[] diagonal = rotated(field.data(), false);
        roots = new double[diagonal.length];
        for (int block = 0; block < bases.size(); block++) {
            Eigenbasis basis = bases.get(block);
            for (int i = 0; i < layout.size(block); i++) {
                double n = basis.occupation(i);
                double level = diagonal[layout.real(block, i, i)];
                for (int j = 0; j < layout.size(block); j++) {
                    double fall = n - basis.occupation(j);
                    double rise = diagonal[layout.real(block, j, j)] - level;
                    double chi = temperature > 0 && Math.abs(rise) < CLOSE * temperature
                            ? n * (1 - n) / temperature
                            : fall == 0 ? 0 : fall / rise;
                    // A doubled block holds every variable twice.
                    double root = chi > negligible ? Math.sqrt(layout.isDoubled(block) ? chi / 2 : chi) : 0;
                    roots[layout.real(block, i, j)] = root;
                    roots[layout.imaginary(block, i, j)] = root;
                }
                if ((n == 0 || n == 1) && Double.isFinite(state.potentialOf(layout.ladder(block, 0)))) {
                    gap = Math.min(gap, 2 * Math.abs(level));
                }
            }
        }
    }

    /** Twice the least distance from μ of a level that is filled or empty. */
    double gap() {
        return gap;
    }

    /** √χ δK. */
    RealVector scaled(double[] change) {
        double[] entries = rotated(change, false);
        IntStream.range(0, entries.length).forEach(k -> entries[k] *= roots[k]);
        return new ArrayRealVector(rotated(entries, true), false);
    }

    /** The δK of a step in the scaled variables, damped in the entries whose χ is not well above {@code damping}. */
    RealVector unscaled(RealVector step, double damping) {
        double[] entries = rotated(step.toArray(), false);
        IntStream.range(0, entries.length)
                .forEach(k -> entries[k] *= roots[k] == 0 ? 0 : roots[k] / (roots[k] * roots[k] + damping));
        return new ArrayRealVector(rotated(entries, true), false);
    }

    /** The state's own matrices, G = U (n − ½) U†. */
    RealVector point() {
        double[] entries = new double[roots.length];
        for (int block = 0; block < bases.size(); block++) {
            for (int i = 0; i < layout.size(block); i++) {
                entries[layout.real(block, i, i)] = bases.get(block).occupation(i) - 0.5;
            }
        }
        return new ArrayRealVector(rotated(entries, true), false);
    }

    private double[] rotated(double[] data, boolean back) {
        Coordinates copy = new Coordinates(layout, data.clone());
        bases.forEach(basis -> basis.rotate(copy, back));
        return copy.data();
    }
}
