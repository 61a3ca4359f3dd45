package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.Jumps;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.SpinSites;
import org.fermiontwa.state.internal.StateSummary;
import org.fermiontwa.weyl.Decoupling;
import org.jspecify.annotations.Nullable;

/**
 * What a simulation holds. A new setting joins {@link Integration} or {@link Sampling}, and then changes nothing here.
 *
 * @param initial the state at t = 0, once it is given; read it with {@link #state}
 */
public record Problem(
        Source source,
        Jumps jumps,
        Decoupling decoupling,
        @Nullable GaussianState initial,
        Map<String, Quantity> observables,
        double[] times,
        Integration integration,
        Sampling sampling)
        implements Serializable {

    /** A Hamiltonian with the default settings. */
    public static Problem of(Source source) {
        return new Problem(
                source,
                Jumps.NONE,
                Decoupling.DIRECT,
                null,
                Map.of(),
                new double[0],
                Integration.DEFAULT,
                Sampling.DEFAULT);
    }

    public Problem with(Source other) {
        return new Problem(other, jumps, decoupling, initial, observables, times, integration, sampling);
    }

    public Problem with(Jumps other) {
        return new Problem(source, other, decoupling, initial, observables, times, integration, sampling);
    }

    public Problem with(Decoupling other) {
        return new Problem(source, jumps, other, initial, observables, times, integration, sampling);
    }

    public Problem with(GaussianState other) {
        return new Problem(source, jumps, decoupling, other, observables, times, integration, sampling);
    }

    public Problem withObservables(Map<String, Quantity> other) {
        return new Problem(source, jumps, decoupling, initial, other, times, integration, sampling);
    }

    public Problem withTimes(double[] other) {
        return new Problem(source, jumps, decoupling, initial, observables, other, integration, sampling);
    }

    public Problem with(Integration other) {
        return new Problem(source, jumps, decoupling, initial, observables, times, other, sampling);
    }

    public Problem with(Sampling other) {
        return new Problem(source, jumps, decoupling, initial, observables, times, integration, other);
    }

    public GaussianState state() {
        if (initial == null) {
            throw new IllegalStateException("The simulation has no initial state; give one with from(state)");
        }
        return initial;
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

    /** Refuses jumps; {@code what} starts a sentence. */
    public void requireClosed(String what) {
        require(jumps.isEmpty(), "%s assumes a closed system, and this simulation has jumps; use one without", what);
    }

    /** Refuses jumps on modes that the state lacks, or for another lattice than the Hamiltonian's. */
    public void requireJumpsFit() {
        Set<String> geometries = source.quantum()
                .map(hamiltonian -> OperatorAccess.unwrap(hamiltonian).geometries())
                .orElse(Set.of());
        for (Jump jump : jumps.list()) {
            requireFits(jump.operator(), "A jump operator");
            Set<String> own = OperatorAccess.unwrap(jump.operator()).geometries();
            require(
                    geometries.isEmpty() || geometries.containsAll(own),
                    "A jump operator was built for %s, and the Hamiltonian for %s; take both from one model",
                    own,
                    geometries);
        }
    }

    public boolean isDisordered() {
        return source instanceof Source.Disordered;
    }

    /** The Hamiltonian of a problem without disorder. */
    public Source.Fixed fixed() {
        requireOneHamiltonian();
        return (Source.Fixed) source;
    }

    /** The one Hamiltonian as an operator. For a function on phase space, the refusal says what that {@code lacks}. */
    public Operator operator(String lacks) {
        String refusal = "The Hamiltonian is a function on phase space, which has no " + lacks;
        return fixed().quantum().orElseThrow(() -> new IllegalArgumentException(refusal));
    }

    public void requireOneHamiltonian() {
        require(!isDisordered(), "A disordered simulation has many Hamiltonians; pick one with realisation(index)");
    }

    /** The number of consecutive trajectories that are correlated, and so count as one sample. */
    public int groupSize() {
        int pair = sampling.antithetic() ? 2 : 1;
        int size = source instanceof Source.Disordered random ? random.perRealisation() : pair;
        require(
                size % pair == 0,
                "Antithetic pairs must share a realisation; give an even number of trajectories for each, not %s",
                size);
        return size;
    }

    public void requireWholeGroups() {
        require(
                sampling.first() % groupSize() == 0 && sampling.end() % groupSize() == 0,
                "Trajectories %s to %s would split an antithetic pair or a disorder realisation; use multiples of %s",
                sampling.first(),
                sampling.end(),
                groupSize());
    }

    /** The same problem with the Hamiltonian of one realisation. */
    public Problem realisation(long runSeed, long index) {
        // Trajectories use the indices from 0 up, so these streams are apart from theirs.
        return with(source.realisation(new RandomStream(runSeed, ~index).nextLong()));
    }

    public void requireHamiltonianFits(Operator hamiltonian) {
        requireFits(hamiltonian, "The Hamiltonian");
        OperatorAccess.unwrap(hamiltonian).requireSpeciesFor(state().modes());
        SpinSites.requireDefiniteNumbers(OperatorAccess.unwrap(hamiltonian), state());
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
                "%s acts on %s boson modes, and the state has %s; add them with withEmptyBosons or withBosons",
                what,
                used.bosons(),
                state().bosonModes());
    }

    @Override
    public String toString() {
        String outputs = times.length == 0
                ? "no times"
                : Brief.count(times.length, "time") + " up to " + times[times.length - 1];
        return source
                + (jumps.isEmpty() ? "" : " and " + Brief.count(jumps.list().size(), "jump")) + "; from "
                + (initial == null ? "no state" : StateSummary.of(initial)) + "; observes "
                + Brief.list(observables.size(), List.copyOf(observables.keySet())::get) + " at " + outputs
                + "; trajectories [" + sampling.first() + ", " + sampling.end() + ")"
                + (sampling.antithetic() ? " in pairs" : "")
                + (sampling.rank() > 0 ? " at rank " + sampling.rank() : "") + ", seed " + sampling.seed()
                + ", tolerance "
                + integration.tolerance() + (integration.single() ? ", single precision" : "");
    }
}
