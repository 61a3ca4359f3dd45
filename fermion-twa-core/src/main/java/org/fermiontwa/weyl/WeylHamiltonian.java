package org.fermiontwa.weyl;

import java.io.Serializable;
import java.util.List;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Generator;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.hipparchus.complex.Complex;

/**
 * A real function on phase space that generates the classical dynamics.
 *
 * <p>One made from an {@link Operator} or a {@link Symbol} runs on the fastest path that its structure allows. Your own
 * implementation may be any smooth function and runs on the general path; it must be immutable, since many threads call
 * it at once. A simulation refuses it if its gradient contradicts its energy; find the fault with {@link
 * #gradientError}.
 */
public interface WeylHamiltonian extends Serializable {
    /** The symbol of a Hermitian operator, in a space that a simulation chooses and widens as needed. */
    static WeylHamiltonian of(Operator operator, Decoupling decoupling) {
        return SymbolHamiltonian.of(operator, decoupling, null, true);
    }

    /** The symbol of a Hermitian operator in a fixed space, which must hold its variables. */
    static WeylHamiltonian of(Operator operator, PhaseSpace space, Decoupling decoupling) {
        return SymbolHamiltonian.of(operator, decoupling, Layout.of(space), true);
    }

    /** A real polynomial, in a space that a simulation chooses and widens as needed. */
    static WeylHamiltonian of(Symbol symbol) {
        return SymbolHamiltonian.of(symbol, null);
    }

    /** A real polynomial in a fixed space, which must hold its variables. */
    static WeylHamiltonian of(Symbol symbol, PhaseSpace space) {
        return SymbolHamiltonian.of(symbol, Layout.of(space));
    }

    /** A space that holds every variable that the energy depends on. */
    PhaseSpace space();

    /** H at a point and time. */
    double energy(PhasePoint point, double time);

    /** The derivatives of {@link #energy} at a point and time. */
    Gradient gradient(PhasePoint point, double time);

    /** The times at which H jumps or kinks, or a short pulse starts or ends. No integrator steps across them. */
    default double[] breakpoints() {
        return new double[0];
    }

    /**
     * The largest difference between {@link #gradient} and central differences of {@link #energy}, over all variables
     * at a point. A right gradient gives about 1e-9 times the energy scale.
     */
    default double gradientError(PhasePoint point, double time) {
        Coordinates at = PhaseSpaceAccess.unwrap(point);
        Coordinates field = PhaseSpaceAccess.unwrap(gradient(point, time)).in(at.layout());
        // Near the cube root of the rounding error, where that and the error of a central difference are equal.
        double step = 1e-5;
        double worst = 0;
        for (Generator generator : at.layout().generators()) {
            long variable = Variable.of(generator);
            boolean real = Variable.isDiagonal(variable);
            for (Complex direction : real ? List.of(Complex.ONE) : List.of(Complex.ONE, Complex.I)) {
                double difference = 0;
                for (int side = -1; side <= 1; side += 2) {
                    Coordinates moved = at.in(at.layout());
                    moved.set(variable, at.get(variable).add(direction.multiply(side * step)));
                    difference += side * energy(PhaseSpaceAccess.point(moved), time);
                }
                // The field stores ∂H/∂X* in the place of X.
                double slope =
                        field.get(variable).conjugate().multiply(direction).getReal() * (real ? 1 : 2);
                worst = Math.max(worst, Math.abs(difference / (2 * step) - slope));
            }
        }
        return worst;
    }
}
