package org.fermiontwa.operator;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Facade;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial in fermion operators c†, c and boson operators b†, b, with coefficients that may depend on time.
 *
 * <p>It is kept in normal order, so all spellings of one operator are equal. Modes count from 0 and stay below 2²².
 * Immutable and thread-safe. Each operation copies the terms: collect a long sum in a {@link Builder}.
 */
public final class Operator extends Facade {
    static {
        OperatorAccess.OPERATORS.install(Operator::sum, Operator::new);
    }

    /** The empty sum. */
    public static final Operator ZERO = of(Polynomial.ZERO);

    private final LadderSum sum;

    Operator(LadderSum sum) {
        this.sum = sum;
    }

    LadderSum sum() {
        return sum;
    }

    private static Operator of(Polynomial polynomial) {
        return new Operator(new LadderSum(polynomial, List.of()));
    }

    /** A multiple of the identity. */
    public static Operator constant(double value) {
        return of(Polynomial.of(value));
    }

    /** c†_mode. */
    public static Operator create(int mode) {
        return of(Polynomial.of(1, -Ladder.fermion(mode)));
    }

    /** c_mode. */
    public static Operator annihilate(int mode) {
        return of(Polynomial.of(1, Ladder.fermion(mode)));
    }

    /** n_mode = c†_mode c_mode. */
    public static Operator number(int mode) {
        return of(Polynomial.of(1, -Ladder.fermion(mode), Ladder.fermion(mode)));
    }

    /** c†_a c_b + c†_b c_a. */
    public static Operator hop(int a, int b) {
        return create(a).times(annihilate(b)).plusAdjoint();
    }

    /** b†_mode. Bosons are numbered apart from fermions. */
    public static Operator createBoson(int mode) {
        return of(Polynomial.of(1, -Ladder.boson(mode)));
    }

    /** b_mode. */
    public static Operator annihilateBoson(int mode) {
        return of(Polynomial.of(1, Ladder.boson(mode)));
    }

    /** b†_mode b_mode. */
    public static Operator bosonNumber(int mode) {
        return createBoson(mode).times(annihilateBoson(mode));
    }

    /** An empty sum to add terms to. */
    public static Builder builder() {
        return new Builder();
    }

    /** this + other. */
    public Operator plus(Operator other) {
        return with(polynomial().plus(other.polynomial(), 1), other);
    }

    /** this − other. */
    public Operator minus(Operator other) {
        return with(polynomial().plus(other.polynomial(), -1), other);
    }

    /** factor · this. */
    public Operator times(double factor) {
        return with(polynomial().times(factor, 0), this);
    }

    /** factor · this. */
    public Operator times(Complex factor) {
        return with(polynomial().times(factor.getReal(), factor.getImaginary()), this);
    }

    /** f(t) · this. */
    public Operator times(Drive drive) {
        return mapDrives(drive::times);
    }

    /** The product, with {@code other} on the right. */
    public Operator times(Operator other) {
        polynomial().requireRoomForProduct(other.polynomial());
        return with(
                polynomial()
                        .product(
                                other.polynomial(),
                                (left, right, re, im, sum) ->
                                        Ladder.addNormalOrdered(Polynomial.concatenate(left, right), re, im, sum)),
                other);
    }

    /** exp(i φ(t)) · this, as in a Peierls phase. */
    public Operator timesPhase(Drive phase) {
        return times(phase.quadrature(false)).plus(times(phase.quadrature(true)).times(Complex.I));
    }

    /** The Hermitian conjugate. */
    public Operator adjoint() {
        return with(polynomial().map((word, re, im, sum) -> sum.add(Ladder.adjoint(word), re, -im)), this);
    }

    /** this + h.c. */
    public Operator plusAdjoint() {
        return plus(adjoint());
    }

    /** [this, other]. */
    public Operator commutator(Operator other) {
        return times(other).minus(other.times(this));
    }

    /** The operator with its drives frozen at one time. */
    public Operator at(double time) {
        return with(polynomial().at(Checks.finite(time, "The time")), this);
    }

    /**
     * Declares the species (spin, flavour) of every fermion mode, numbered from 0. The direct decoupling then keeps
     * each bilinear within one species where it can. Sums and products inherit the longest declaration, which must
     * cover all of a simulation's modes. For spins that stay in place, make each site a species.
     */
    public Operator withSpecies(int... speciesOfMode) {
        int used = sum.span(false);
        require(
                speciesOfMode.length >= used && speciesOfMode.length <= Ladder.MAX_MODES,
                "Species are given for %s modes; give one for each mode, at least %s and at most %s",
                speciesOfMode.length,
                used,
                Ladder.MAX_MODES);
        Arrays.stream(speciesOfMode).forEach(species -> Checks.index(species, Ladder.MAX_MODES, "Species"));
        return new Operator(
                new LadderSum(polynomial(), Arrays.stream(speciesOfMode).boxed().toList(), sum.geometries()));
    }

    /**
     * Declares that each of the {@linkplain #withSpecies declared species} is a site whose fermions stand for a spin. A
     * simulation then refuses a state in which their number is not definite, unless its Hamiltonian moves fermions to
     * or from that site. Sums and products inherit this, and {@code withSpecies} ends it.
     */
    public Operator withSpeciesAsSpins() {
        require(!sum.species().isEmpty(), "No species are declared; give each site its own with withSpecies first");
        return new Operator(
                new LadderSum(polynomial(), sum.species(), sum.geometries(), Collections.max(sum.species()) + 1));
    }

    /**
     * Names the geometry, such as the positions of a lattice's sites, that the mode numbers refer to. A simulation of
     * this Hamiltonian refuses an observable that was built for another. Sums and products take the names of all their
     * parts.
     */
    public Operator builtFor(String geometry) {
        return new Operator(new LadderSum(polynomial(), sum.species(), Set.of(geometry), sum.spins()));
    }

    /** The number of fermion modes: those with a declared species, or up to the highest that a term names. */
    public int modes() {
        return sum.modes();
    }

    /** The number of boson modes, up to the highest that a term names. */
    public int bosons() {
        return sum.span(true);
    }

    /**
     * Whether it equals its adjoint, up to rounding. Where a term and its conjugate have different {@link Drive}
     * objects, those are compared at 64 times from 0 to 10; a simulation compares them again at every time that it
     * uses.
     */
    public boolean isHermitian() {
        return sum.hermiticityFault().isEmpty();
    }

    Operator mapDrives(UnaryOperator<Drive> change) {
        return with(polynomial().mapDrives(change), this);
    }

    private Polynomial polynomial() {
        return sum.polynomial();
    }

    private Operator with(Polynomial polynomial, Operator other) {
        return new Operator(new LadderSum(
                polynomial,
                sharedSpecies(sum.species(), other),
                allGeometries(sum.geometries(), other),
                Math.max(sum.spins(), other.sum.spins())));
    }

    private static Set<String> allGeometries(Set<String> geometries, Operator other) {
        return geometries.containsAll(other.sum.geometries())
                ? geometries
                : Stream.concat(geometries.stream(), other.sum.geometries().stream())
                        .collect(Collectors.toUnmodifiableSet());
    }

    private static List<Integer> sharedSpecies(List<Integer> species, Operator other) {
        List<Integer> others = OperatorAccess.unwrap(other).species();

        if (others.isEmpty() || others.equals(species)) {
            // Equal declarations are nearly always one object, which a list tells at once.
            return species;
        }
        int common = Math.min(species.size(), others.size());
        require(
                species.subList(0, common).equals(others.subList(0, common)),
                "Two operators declare different species for one mode; make them agree with withSpecies");
        return species.size() > common ? species : others;
    }

    /** Whether the terms are the same, exactly. Declared species and geometries do not count. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Operator that && polynomial().equals(that.polynomial());
    }

    @Override
    public int hashCode() {
        return polynomial().hashCode();
    }

    /** The terms in OpenFermion's notation, such as {@code 4.0 [1^ 0^ 0 1]}; boson modes read {@code b0^ b0}. */
    @Override
    public String toString() {
        return polynomial().format(Ladder::formatMonomial);
    }

    /** A growing sum, at constant cost per term. Not thread-safe. */
    public static final class Builder {
        private final Polynomial.Builder sum = new Polynomial.Builder();
        private final Terms.Builder staticTerms = sum.part(Drive.ONE);
        private List<Integer> species = List.of();
        private Set<String> geometries = Set.of();
        private int spins;

        private Builder() {}

        /** Adds an operator. */
        public Builder add(Operator operator) {
            species = sharedSpecies(species, operator);
            geometries = allGeometries(geometries, operator);
            spins = Math.max(spins, operator.sum.spins());
            sum.add(operator.polynomial(), 1, 0);
            return this;
        }

        /** Adds coefficient · c†_i c_j. */
        public Builder addOneBody(int i, int j, Complex coefficient) {
            return addWord(coefficient, -Ladder.fermion(i), Ladder.fermion(j));
        }

        /** Adds coefficient · c†_i c†_j c_k c_l. */
        public Builder addTwoBody(int i, int j, int k, int l, Complex coefficient) {
            return addWord(coefficient, -Ladder.fermion(i), -Ladder.fermion(j), Ladder.fermion(k), Ladder.fermion(l));
        }

        private Builder addWord(Complex coefficient, int... word) {
            Ladder.addNormalOrdered(word, coefficient.getReal(), coefficient.getImaginary(), staticTerms);
            return this;
        }

        /** The sum so far. */
        public Operator build() {
            return new Operator(new LadderSum(sum.build(), species, geometries, spins));
        }
    }
}
