package org.fermiontwa.ensemble.internal.problem;

import java.io.Serializable;
import java.util.Optional;
import org.fermiontwa.ensemble.Simulation.Disorder;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.fermiontwa.weyl.internal.WeylMap;
import org.jspecify.annotations.Nullable;

/** Where a problem's Hamiltonian comes from. {@code toString} describes it for people. */
public sealed interface Source extends Serializable {
    /** The source of a classical Hamiltonian. */
    static Fixed of(WeylHamiltonian hamiltonian) {
        SymbolHamiltonian symbolic = SymbolHamiltonian.behind(hamiltonian).orElse(null);
        Operator operator = symbolic == null ? null : symbolic.operator();
        return operator == null ? new OfFunction(hamiltonian) : new OfOperator(operator, symbolic);
    }

    /** The one quantum Hamiltonian, if there is one. */
    default Optional<Operator> quantum() {
        return Optional.empty();
    }

    /** The Hamiltonian that a seed picks. */
    Fixed realisation(long seed);

    /** One Hamiltonian, which is its own every realisation. */
    sealed interface Fixed extends Source {
        /** Without {@code vacuumNoise}, as in mean-field, b†b becomes |β|². */
        WeylHamiltonian classical(Decoupling decoupling, boolean vacuumNoise);

        /** The space that the user fixed, if any. */
        @Nullable
        Layout declaredSpace();

        /** The decoupling that a new problem starts with. */
        default Decoupling decoupling() {
            return Decoupling.DIRECT;
        }

        @Override
        default Fixed realisation(long seed) {
            return this;
        }
    }

    /** An operator, with the mapping that the user made of it, if any. */
    record OfOperator(Operator operator, @Nullable SymbolHamiltonian mapped) implements Fixed {
        @Override
        public Optional<Operator> quantum() {
            return Optional.of(operator);
        }

        @Override
        public WeylHamiltonian classical(Decoupling decoupling, boolean vacuumNoise) {
            if (mapped != null && mapped.decoupling().equals(decoupling) && vacuumNoise) {
                return mapped;
            }
            LadderSum sum = OperatorAccess.unwrap(operator).asHamiltonian();
            Polynomial symbol = WeylMap.symbol(sum, decoupling, vacuumNoise, Checks::checkInterrupt);
            return new SymbolHamiltonian(symbol, operator, decoupling, declaredSpace());
        }

        @Override
        public @Nullable Layout declaredSpace() {
            return mapped == null ? null : mapped.declared();
        }

        @Override
        public Decoupling decoupling() {
            return mapped == null ? Decoupling.DIRECT : mapped.decoupling();
        }

        @Override
        public String toString() {
            return "an operator of "
                    + Brief.count(OperatorAccess.unwrap(operator).polynomial().size(), "term");
        }
    }

    /** A function on phase space: a symbol, or code of the user's own. */
    record OfFunction(WeylHamiltonian hamiltonian) implements Fixed {
        @Override
        public WeylHamiltonian classical(Decoupling decoupling, boolean vacuumNoise) {
            return hamiltonian;
        }

        @Override
        public @Nullable Layout declaredSpace() {
            Optional<SymbolHamiltonian> symbolic = SymbolHamiltonian.behind(hamiltonian);
            return symbolic.isPresent() ? symbolic.get().declared() : Layout.of(hamiltonian.space());
        }

        @Override
        public String toString() {
            return SymbolHamiltonian.behind(hamiltonian)
                    .map(symbolic ->
                            "a symbol of " + Brief.count(symbolic.symbol().size(), "term"))
                    .orElseGet(() -> "a function on " + hamiltonian.space());
        }
    }

    /** A random operator, drawn anew for each {@code perRealisation} trajectories. */
    record Disordered(Disorder draw, int perRealisation) implements Source {
        @Override
        public Fixed realisation(long seed) {
            return new OfOperator(draw.hamiltonian(seed), null);
        }

        @Override
        public String toString() {
            return "a random operator (trajectories per realisation: " + perRealisation + ")";
        }
    }
}
