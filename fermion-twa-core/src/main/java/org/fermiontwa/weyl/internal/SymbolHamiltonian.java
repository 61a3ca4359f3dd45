package org.fermiontwa.weyl.internal;

import java.util.Arrays;
import java.util.Optional;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.phasespace.internal.CompiledSymbol;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.SymbolField;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.jspecify.annotations.Nullable;

/**
 * A Hamiltonian whose structure the library can see.
 *
 * @param operator what the symbol was mapped from, if anything
 * @param declared the space that the user chose; if none, a simulation picks and widens one
 */
public record SymbolHamiltonian(
        Polynomial symbol,
        @Nullable Operator operator,
        Decoupling decoupling,
        @Nullable Layout declared) implements WeylHamiltonian {

    public SymbolHamiltonian {
        if (declared != null) {
            Arrays.stream(symbol.alphabet()).forEach(declared::requireHolds);
        }
    }

    public static SymbolHamiltonian of(
            Operator operator, Decoupling decoupling, @Nullable Layout declared, boolean vacuumNoise) {
        LadderSum sum = OperatorAccess.unwrap(operator).asHamiltonian();
        return new SymbolHamiltonian(WeylMap.symbol(sum, decoupling, vacuumNoise), operator, decoupling, declared);
    }

    public static SymbolHamiltonian of(Symbol symbol, @Nullable Layout declared) {
        return new SymbolHamiltonian(
                SymbolField.requireReal(PhaseSpaceAccess.unwrap(symbol)), null, Decoupling.DIRECT, declared);
    }

    /** The structure of a Hamiltonian, unless it is a user's own code. */
    public static Optional<SymbolHamiltonian> behind(WeylHamiltonian hamiltonian) {
        return hamiltonian instanceof SymbolHamiltonian symbolic ? Optional.of(symbolic) : Optional.empty();
    }

    @Override
    public PhaseSpace space() {
        if (declared != null) {
            return declared;
        }
        long[] variables = symbol.alphabet();
        int modes = operator == null ? Variable.span(variables, false) : operator.modes();
        return new Layout.Builder(modes, Variable.span(variables, true))
                .include(symbol)
                .build();
    }

    @Override
    public double energy(PhasePoint point, double time) {
        return CompiledSymbol.evaluate(symbol, PhaseSpaceAccess.unwrap(point)::get, time)
                .getReal();
    }

    @Override
    public Gradient gradient(PhasePoint point, double time) {
        Coordinates at = PhaseSpaceAccess.unwrap(point);
        return PhaseSpaceAccess.gradient(
                new SymbolField(symbol, at.layout()).evaluator().at(at.data(), time));
    }

    @Override
    public double[] breakpoints() {
        return symbol.parts().keySet().stream()
                .flatMapToDouble(drive -> Arrays.stream(drive.breakpoints()))
                .distinct()
                .sorted()
                .toArray();
    }

    @Override
    public String toString() {
        return symbol.format(Variable::format);
    }
}
