package org.fermiontwa.exact.internal.window;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.identity.Columns;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.operator.internal.Ladder;

/** Judges whether windows can stand for a problem: it refuses them, or notes by name what they leave out. */
final class Caveats {
    /** Terms whose sizes differ by less than this, relatively, are equally strong. */
    private static final double ROUNDING = 1e-9;

    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final BitSet uncorrected = new BitSet();
    private final Columns columns;

    Caveats(Columns columns) {
        this.columns = columns;
    }

    List<String> warnings() {
        return List.copyOf(warnings.values());
    }

    /** The components that get no corrected value. */
    BitSet uncorrected() {
        return uncorrected;
    }

    /** Keeps one warning for each cause, so that disorder realisations do not repeat it. */
    void warn(String cause, String warning) {
        warnings.putIfAbsent(cause, warning);
    }

    /** The windows on which the state is a product of an inner and an outer part. */
    Cover whereProduct(Cover cover, ProductState state) {
        Cover kept = new Cover(whereProduct(cover.windows(), state), whereProduct(cover.smaller(), state));
        long passedOver = cover.all().count() - kept.all().count();
        if (passedOver > 0) {
            warn(
                    "state",
                    passedOver + " of the " + cover.all().count()
                            + " windows cut through modes that the initial state entangles, and are not used");
        }
        return kept;
    }

    private static List<WindowModes> whereProduct(List<WindowModes> regions, ProductState state) {
        List<WindowModes> kept =
                regions.stream().filter(region -> state.cutBy(region).isEmpty()).toList();
        if (kept.isEmpty() && !regions.isEmpty()) {
            int[] modes = Arrays.stream(
                            state.cutBy(regions.get(0)).orElseThrow().ladders())
                    .map(Ladder::mode)
                    .distinct()
                    .toArray();
            throw new IllegalArgumentException("The initial state is no product: it entangles the "
                    + modes.length + " modes " + Brief.list(modes.length, k -> Integer.toString(modes[k])) + ", and "
                    + regions.get(0) + " cuts through them, as every other does somewhere. Start from a product over"
                    + " sites, such as a Fock state, or give windows that hold such groups whole");
        }
        return kept;
    }

    /** Weak terms that fit in no window, such as the tail of a power law, are noted; a leading one is refused. */
    void checkHamiltonian(TermIndex hamiltonian, List<WindowTerms> cuts, boolean smaller) {
        BitSet held = new BitSet();
        cuts.forEach(cut -> cut.inside().forEach(term -> held.set(term.number())));
        Comparator<TermIndex.LocalTerm> byStrength = Comparator.comparingDouble(TermIndex.LocalTerm::strength);
        for (String noun : List.of("interaction", "one-body", "jump")) {
            List<TermIndex.LocalTerm> kind = hamiltonian.all().stream()
                    .filter(term -> (term.interacts() || term.joinsModes())
                            && noun(term).equals(noun))
                    .filter(term -> term.strength() > 0)
                    .toList();
            List<TermIndex.LocalTerm> missed =
                    kind.stream().filter(term -> !held.get(term.number())).toList();
            if (missed.isEmpty()) {
                continue;
            }
            TermIndex.LocalTerm largest = Collections.max(missed, byStrength);
            String name =
                    Ladder.format(largest.words().reduce((first, last) -> last).orElseThrow()) + ", of size "
                            + Brief.number(largest.strength());
            String owner = largest.jump() == null ? "Hamiltonian" : "master equation";
            require(
                    largest.strength()
                            < (1 - ROUNDING) * Collections.max(kind, byStrength).strength(),
                    "The %s's term %s, fits in %s, and no %s term is stronger; %s",
                    owner,
                    name,
                    smaller ? "none of the smaller windows that check the correction" : "no window",
                    noun,
                    remedy(largest.word(), cuts.stream().map(WindowTerms::region)));
            if (!smaller) {
                warn(
                        noun,
                        missed.size() + " " + noun + " terms of the " + owner + " fit in no window, and the correction"
                                + " leaves them out; the largest is " + name + "; "
                                + remedy(largest.word(), cuts.stream().map(WindowTerms::region)));
            }
        }
    }

    private static String noun(TermIndex.LocalTerm term) {
        return term.jump() != null ? "jump" : term.interacts() ? "interaction" : "one-body";
    }

    /** Larger windows would not help a term on a mode that they all leave out, such as a user's own phonon. */
    private static String remedy(int[] word, Stream<WindowModes> windows) {
        BitSet held = new BitSet();
        windows.forEach(window -> Arrays.stream(window.ladders()).forEach(held::set));
        return Arrays.stream(word)
                .filter(ladder -> !held.get(Math.abs(ladder)))
                .mapToObj(ladder -> "none of them holds " + (Ladder.isBoson(ladder) ? "boson" : "fermion") + " mode "
                        + Ladder.mode(ladder) + ". A model's windows hold its own modes alone, so list all modes"
                        + " with Windows.of(fermions, bosons)")
                .findFirst()
                .orElse("give larger windows");
    }

    void notOperators(String name) {
        uncorrected.set(columns.offset(name), columns.offset(name) + columns.size(name));
        warn(
                "observable " + name,
                "Observable '" + name + "' is not a list of operators that windows can hold, and is not corrected");
    }

    /** Marks the components that have a term in no window. */
    void unheld(List<ObservedTerms.Key> terms, List<WindowModes> windows) {
        terms.forEach(term -> uncorrected.set(term.column()));
        Map<Integer, ObservedTerms.Key> byColumn = new HashMap<>();
        terms.forEach(term -> byColumn.putIfAbsent(term.column(), term));
        for (String name : columns.names()) {
            int offset = columns.offset(name);
            int[] marked = uncorrected.get(offset, offset + columns.size(name)).stream()
                    .toArray();
            Arrays.stream(marked)
                    .mapToObj(component -> byColumn.get(offset + component))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .ifPresent(term -> warnings.put(
                            "observable " + name,
                            "Observable '" + name + "' is NaN in " + marked.length + " of its "
                                    + Brief.count(columns.size(name), "component") + ", "
                                    + Brief.list(marked.length, k -> Integer.toString(marked[k]))
                                    + ", since terms such as "
                                    + Ladder.format(term.part().letters())
                                    + " fit in no window; " + remedy(term.part().letters(), windows.stream())));
        }
    }

    void requireSomething() {
        require(
                uncorrected.cardinality() < columns.count(),
                "Nothing can be corrected; observe operators that fit in the windows. %s",
                warnings());
    }
}
