package org.fermiontwa.ensemble.internal;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.internal.Internals;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.fermiontwa.weyl.internal.WeylMap;
import org.jspecify.annotations.Nullable;

/** What a simulation holds. It is changed only between being copied and being wrapped in a new simulation. */
public final class Problem implements Serializable, Cloneable {
    public @Nullable Operator operator;
    public @Nullable WeylHamiltonian classical;
    public Simulation.@Nullable Disorder disorder;
    public int perRealisation = 1;
    public Decoupling decoupling = Decoupling.DIRECT;
    public @Nullable GaussianState state;
    public Map<String, Quantity> observables = Map.of();
    public double[] times = {};
    public double tolerance = 1e-5;
    public Propagation propagation = Propagation.AUTOMATIC;
    public long seed;
    public long first;
    public long end = 1000;
    public boolean antithetic;

    public Problem copy() {
        try {
            return (Problem) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public GaussianState state() {
        if (state == null) {
            throw new IllegalStateException("The simulation has no initial state; give one with from(state)");
        }
        return state;
    }

    public void requireTimes() {
        if (times.length == 0) {
            throw new IllegalStateException("The simulation has no output times; give them with at(times)");
        }
    }

    public void requireObservables() {
        if (observables.isEmpty()) {
            throw new IllegalStateException("The simulation observes nothing; add observe(name, observable)");
        }
    }

    /** The number of consecutive trajectories that are correlated, and so count as one sample. */
    public int groupSize() {
        require(
                disorder == null || !antithetic || perRealisation % 2 == 0,
                "Antithetic pairs must share a realisation; give an even number of trajectories for each, not %s",
                perRealisation);
        return disorder != null ? perRealisation : antithetic ? 2 : 1;
    }

    public void requireWholeGroups() {
        require(
                first % groupSize() == 0 && end % groupSize() == 0,
                "Trajectories %s to %s would split an antithetic pair or a disorder realisation; use multiples of %s",
                first,
                end,
                groupSize());
    }

    /** The same problem with the Hamiltonian of one realisation. */
    public Problem realisation(long runSeed, long index) {
        if (disorder == null) {
            return this;
        }
        Problem fixed = copy();
        // Trajectories use the indices from 0 up, so these streams are apart from theirs.
        fixed.operator = disorder.hamiltonian(new RandomStream(runSeed, ~index).nextLong());
        fixed.disorder = null;
        return fixed;
    }

    /** The classical Hamiltonian of a problem without disorder. */
    public WeylHamiltonian hamiltonian(boolean vacuumNoise) {
        if (operator == null
                || (classical instanceof SymbolHamiltonian mapped
                        && mapped.decoupling().equals(decoupling)
                        && vacuumNoise)) {
            return Objects.requireNonNull(classical);
        }
        LadderSum sum = Internals.unwrap(operator);
        sum.requireHamiltonian();
        Polynomial symbol = WeylMap.symbol(sum, decoupling, vacuumNoise, Integrator::checkInterrupt);
        return new SymbolHamiltonian(symbol, operator, decoupling, declaredSpace());
    }

    /** The space that the user fixed, if any. */
    public @Nullable Layout declaredSpace() {
        if (classical instanceof SymbolHamiltonian symbolic) {
            return symbolic.declared();
        }
        return classical == null ? null : Layout.of(classical.space());
    }

    public void requireHamiltonianFits(Operator hamiltonian) {
        requireFits(hamiltonian, "The Hamiltonian");
        Internals.unwrap(hamiltonian).requireSpeciesFor(state().modes());
    }

    /** Refuses an operator on modes that the state lacks. */
    public void requireFits(Operator used, String what) {
        require(
                used.modes() <= state().modes(),
                "%s acts on %s fermion modes, and the state has %s; give a state on all of them",
                what,
                used.modes(),
                state().modes());
        require(
                used.bosons() <= state().bosonModes(),
                "%s acts on %s boson modes, and the state has %s; add them with withEmptyBosons or withCoherentBosons",
                what,
                used.bosons(),
                state().bosonModes());
    }
}
