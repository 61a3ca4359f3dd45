package org.fermiontwa.operator.internal;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What an operator holds.
 *
 * @param polynomial normal-ordered words
 * @param species of each mode; empty where none are declared
 * @param geometries the names of the geometries that its parts were built for
 * @param spins the number of leading species that stand for spins
 */
public record LadderSum(Polynomial polynomial, List<Integer> species, Set<String> geometries, int spins)
        implements Serializable {
    public LadderSum(Polynomial polynomial, List<Integer> species, Set<String> geometries) {
        this(polynomial, species, geometries, 0);
    }

    public LadderSum(Polynomial polynomial, List<Integer> species) {
        this(polynomial, species, Set.of());
    }

    public int modes() {
        return Math.max(species.size(), span(false));
    }

    /** One more than the highest fermion or boson mode that a term names. */
    public int span(boolean bosons) {
        int span = 0;
        for (Terms terms : polynomial.parts().values()) {
            span = Math.max(span, terms.span(bosons));
        }
        return span;
    }

    public Optional<String> hermiticityFault() {
        return hermiticity().fault();
    }

    private Hermiticity hermiticity() {
        return new Hermiticity(polynomial, Ladder::adjointOfMonomial, Ladder::formatMonomial);
    }

    /** Refuses what cannot be a Hamiltonian: odd terms, and sums that are not Hermitian. */
    public void requireHamiltonian() {
        checkedHermiticity();
    }

    /** As {@link #requireHamiltonian}, and gives the form to evolve with: Hermitian under each drive. */
    public LadderSum asHamiltonian() {
        return new LadderSum(checkedHermiticity().selfConjugate(), species, geometries, spins);
    }

    private Hermiticity checkedHermiticity() {
        requireEven();
        requireSpeciesFor(span(false));
        Hermiticity hermiticity = hermiticity();
        hermiticity.fault().ifPresent(fault -> {
            throw new IllegalArgumentException("The Hamiltonian is not Hermitian: " + fault
                    + ". Give each term its conjugate; or, if the difference is noise, take (H + H^)/2,"
                    + " which is plusAdjoint().times(0.5)");
        });
        return hermiticity;
    }

    /** A mode left out of a declaration would silently get another decoupling. */
    public void requireSpeciesFor(int modes) {
        require(
                species.isEmpty() || species.size() >= modes,
                "Species are declared for %s modes, and the problem has %s;"
                        + " declare all with withSpecies, or check that the state and the Hamiltonian belong together",
                species.size(),
                modes);
    }

    public void requireEven() {
        for (Terms terms : polynomial.parts().values()) {
            for (int term = 0; term < terms.size(); term++) {
                int fermions = 0;
                for (int k = 0; k < terms.length(term); k++) {
                    fermions += Ladder.isBoson(terms.letter(term, k)) ? 0 : 1;
                }
                if (fermions % 2 != 0) {
                    throw new IllegalArgumentException("The term " + Ladder.format(terms.word(term))
                            + " is odd in fermions and so breaks parity; use terms with an even number of c and c^");
                }
            }
        }
    }
}
