package org.fermiontwa.ensemble.internal.problem;

import java.util.Arrays;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.weyl.WeylHamiltonian;

/** Holds a user's gradient to their energy along one generic direction, which is cheap at any size. */
final class GradientCheck {
    private static final double STEP = 1e-5;

    private GradientCheck() {}

    static void require(WeylHamiltonian hamiltonian, Layout layout, double time) {
        Coordinates direction = Coordinates.probe(layout, 1);
        Coordinates field = PhaseSpaceAccess.unwrap(hamiltonian.gradient(point(direction, 0), time))
                .in(layout);
        // The field stores ∂H/∂X* in the place of X.
        double[] terms = layout.generators().stream()
                .mapToLong(Variable::of)
                .mapToDouble(variable -> field.get(variable)
                        .conjugate()
                        .multiply(direction.get(variable))
                        .getReal())
                .toArray();
        double claimed = Arrays.stream(terms).sum();
        double here = hamiltonian.energy(point(direction, 0), time);
        double ahead = (hamiltonian.energy(point(direction, STEP), time) - here) / STEP;
        double behind = (here - hamiltonian.energy(point(direction, -STEP), time)) / STEP;
        double slope = (ahead + behind) / 2;
        double allowed =
                1e-4 * Math.sqrt(Arrays.stream(terms).map(term -> term * term).sum())
                        + Math.abs(ahead - behind)
                        + 1e-8 * Math.abs(here);
        // The probe may lie outside the function's domain, so NaN passes.
        Checks.require(
                !(Math.abs(claimed - slope) > allowed),
                "The Hamiltonian's gradient gives the slope %s where its energy has %s;"
                        + " correct one of them, and test with gradientError",
                claimed,
                slope);
    }

    private static PhasePoint point(Coordinates direction, double distance) {
        Coordinates point = Coordinates.probe(direction.layout(), 0);
        Arrays.setAll(point.data(), k -> point.data()[k] + distance * direction.data()[k]);
        return PhaseSpaceAccess.point(point);
    }
}
