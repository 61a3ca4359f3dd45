package org.fermiontwa.state;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.CompiledSymbol;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Slots;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Contractions;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.weyl.internal.WickMap;

/**
 * The energy of a Gaussian state and its mean field, as functions of the <i>contractions</i>: (re, im) of each ⟨xy⟩
 * that the energy depends on. Unlike ρ, they keep their digits in an empty mode behind a high wall.
 */
final class WickEnergy {
    private final Layout layout;
    private final long[] variables;
    private final Slots slots;
    private final CompiledSymbol compiled;
    private final Terms terms;
    private final double interaction;
    private final int[] interacting;
    private final int[] slotOfMode;

    WickEnergy(Polynomial hamiltonian, WickMap map) {
        layout = map.layout();
        Polynomial energy = map.inContractions(hamiltonian);
        Levels.requireRoom(energy, layout);
        variables = LongStream.concat(
                        Arrays.stream(energy.alphabet()),
                        IntStream.range(0, layout.modes()).mapToLong(WickEnergy::occupation))
                .distinct()
                .sorted()
                .toArray();
        slots = new Slots(layout, variables);
        compiled = new CompiledSymbol(energy, variables);
        terms = energy.staticTerms().renamed(this::slot);
        Polynomial products = energy.filterMonomials(word -> word.length > 1);
        interaction = products.staticTerms().largestCoefficient();
        interacting = Arrays.stream(products.alphabet())
                .mapToInt(this::slot)
                .flatMap(slot -> IntStream.of(2 * slot, 2 * slot + 1))
                .toArray();
        slotOfMode = IntStream.range(0, layout.modes())
                .map(mode -> slot(occupation(mode)))
                .toArray();
    }

    private static long occupation(int mode) {
        return Variable.of(-Ladder.fermion(mode), Ladder.fermion(mode));
    }

    private int slot(long variable) {
        return Arrays.binarySearch(variables, variable);
    }

    Layout layout() {
        return layout;
    }

    double[] contractions(List<GaussianState.Piece> pieces) {
        Contractions state = new Contractions(layout.modes(), pieces);
        return CompiledSymbol.values(variables, pair -> state.of(Variable.first(pair), Variable.second(pair)));
    }

    /** The <i>densities</i>: those of the contractions that the mean field depends on. */
    double[] densities(double[] contractions) {
        return Arrays.stream(interacting).mapToDouble(k -> contractions[k]).toArray();
    }

    double[] occupations(double[] contractions) {
        return Arrays.stream(slotOfMode)
                .mapToDouble(slot -> contractions[2 * slot])
                .toArray();
    }

    double value(double[] contractions) {
        return compiled.value(contractions, 0);
    }

    /** The sum of the sizes of the energy's terms, which its rounding error follows. */
    double magnitude(double[] contractions) {
        double sum = 0;
        for (int term = 0; term < terms.size(); term++) {
            double size = Math.abs(terms.re(term)) + Math.abs(terms.im(term));
            for (int k = 0; k < terms.length(term); k++) {
                int at = 2 * terms.letter(term, k);
                size *= Math.abs(contractions[at]) + Math.abs(contractions[at + 1]);
            }
            sum += size;
        }
        return sum;
    }

    /** The largest coefficient of a product of contractions. */
    double interaction() {
        return interaction;
    }

    /** The mean field h = ∂⟨H⟩/∂G at some densities. */
    Coordinates field(double[] densities) {
        double[] contractions = new double[2 * variables.length];
        for (int k = 0; k < densities.length; k++) {
            contractions[interacting[k]] = densities[k];
        }
        double[] derivatives = new double[contractions.length];
        compiled.differentiate(contractions, 0, derivatives);
        Coordinates field = Coordinates.zero(layout);
        slots.writeField(derivatives, field);
        return field;
    }
}
