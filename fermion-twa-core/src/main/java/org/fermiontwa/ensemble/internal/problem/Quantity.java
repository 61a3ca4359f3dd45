package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.List;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;

/** What an observable is made of. */
public sealed interface Quantity extends Serializable {
    int size();

    record Operators(List<Operator> operators) implements Quantity {
        @Override
        public int size() {
            return operators.size();
        }
    }

    record Symbols(List<Polynomial> symbols) implements Quantity {
        @Override
        public int size() {
            return symbols.size();
        }
    }

    record OfPoint(int size, Values function) implements Quantity {
        public double[] evaluate(String name, Coordinates point, double time) {
            Integrator.checkInterrupt();
            double[] values = function.at(PhaseSpaceAccess.point(point), time);
            require(
                    values.length == size,
                    "The observable '%s' gave %s values and was declared with %s; make them agree",
                    name,
                    values.length,
                    size);
            return values;
        }
    }

    @FunctionalInterface
    interface Values extends Serializable {
        double[] at(PhasePoint point, double time);
    }

    record Momenta(MomentumGrid grid) implements Quantity {
        @Override
        public int size() {
            return grid.modes().length;
        }
    }

    record Energy() implements Quantity {
        @Override
        public int size() {
            return 1;
        }
    }
}
