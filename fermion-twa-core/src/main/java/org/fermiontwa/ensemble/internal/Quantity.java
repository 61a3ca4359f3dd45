package org.fermiontwa.ensemble.internal;

import java.io.Serializable;
import java.util.List;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Polynomial;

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

    record OfPoint(int size, Observable.PointFunction function) implements Quantity {}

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
