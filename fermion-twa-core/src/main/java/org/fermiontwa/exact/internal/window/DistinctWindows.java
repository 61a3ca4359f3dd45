package org.fermiontwa.exact.internal.window;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Operator;

/** The distinct windows of one realisation, and how their differences add up to the error of each term. */
final class DistinctWindows {
    /** Enough for the translations of every pattern on a regular lattice; a trap would only fill more in vain. */
    private static final int MOST_MAPPINGS = 4096;

    private final Map<Subsystem, Mapping> mappings = new HashMap<>();
    private final Map<Subsystem, Representative> representatives = new LinkedHashMap<>();
    private final List<ObservedTerms.ObservedTerm> terms = new ArrayList<>();
    private final BitSet checked = new BitSet();
    private final ObservedTerms observed;
    private final BitSet atSomeEdge = new BitSet();

    /**
     * One window among equal ones. Term number {@code terms[k]} takes the error of the representative's word part
     * {@code parts[k]}, times {@code factors[k]}, for the windows or the smaller ones.
     */
    record Copy(boolean smaller, int[] terms, int[] parts, double[] factors) {}

    /**
     * How the modes of a window map onto those of its representative.
     *
     * @param known the word parts that were mapped so far, as they read on the window's own modes
     */
    private record Mapping(Representative representative, int[] order, Map<WordPart, Mapped> known) {}

    /** The number of a word part of the representative, and the sign with which it is another. */
    private record Mapped(int part, double sign) {}

    /** The first of some equal windows. Its modes keep their order, so that the fast paths recognise its lattice. */
    static final class Representative {
        private final WindowModes region;
        private final Subsystem subsystem;
        private final int[] positionOfLabel;
        private final Map<WordPart, Integer> parts = new LinkedHashMap<>();
        private final List<Copy> copies = new ArrayList<>();

        private Representative(WindowModes region, Subsystem subsystem, int[] labels) {
            this.region = region;
            this.subsystem = subsystem;
            positionOfLabel = new int[labels.length];
            IntStream.range(0, labels.length).forEach(p -> positionOfLabel[labels[p]] = p);
        }

        WindowModes region() {
            return region;
        }

        List<Copy> copies() {
            return copies;
        }

        int parts() {
            return parts.size();
        }

        /** Equal for windows with the same exact values. */
        Object identity() {
            return List.of(subsystem, List.copyOf(parts.keySet()));
        }

        Problem problem(Problem whole) {
            return subsystem.problem(
                    whole, parts.keySet().stream().map(WordPart::operator).toList());
        }
    }

    DistinctWindows(Problem problem, ProductState state, Cover cover, Caveats caveats) {
        Operator operator = problem.fixed().quantum().orElseThrow();
        problem.requireHamiltonianFits(operator);
        problem.requireJumpsFit();
        TermIndex hamiltonian = new TermIndex(operator, problem.jumps().list(), problem.times());
        List<WindowTerms> windows = cut(cover.windows(), hamiltonian, state);
        // A window that no term leaves is exact, so it needs no smaller one to check it.
        List<WindowTerms> smaller = Stream.concat(
                        cut(cover.smaller(), hamiltonian, state).stream(),
                        windows.stream().filter(cut -> cut.crossing().isEmpty()))
                .toList();
        caveats.checkHamiltonian(hamiltonian, windows, false);
        require(
                !smaller.isEmpty(),
                "There are no smaller windows, so nothing would tell when the correction holds; add them with"
                        + " checkedBy");
        caveats.checkHamiltonian(hamiltonian, smaller, true);

        observed = new ObservedTerms(problem, operator, hamiltonian);
        List<ObservedTerms.ObservedTerm> asked = observed.all();
        Function<WindowModes, int[]> askedIn = finder(asked);
        BitSet held = new BitSet();
        cover.windows().forEach(window -> Arrays.stream(askedIn.apply(window)).forEach(held::set));
        caveats.unheld(
                IntStream.range(0, asked.size())
                        .filter(k -> !held.get(k))
                        .mapToObj(k -> asked.get(k).key())
                        .toList(),
                cover.windows());
        caveats.requireSomething();
        asked.stream()
                .filter(term -> !caveats.uncorrected().get(term.key().column()))
                .forEach(terms::add);
        addOccupations(problem.times().length);
        Function<WindowModes, int[]> termsIn = finder(terms);
        place(windows, false, termsIn);
        place(smaller, true, termsIn);
    }

    /** Also observes the occupation of each mode on which a term acts. */
    private void addOccupations(int times) {
        double[] ones = new double[times];
        Arrays.fill(ones, 1);
        BitSet modes = new BitSet();
        terms.forEach(term -> term.key().part().word().forEach(ladder -> modes.set(Math.abs(ladder))));
        modes.stream()
                .forEach(mode -> terms.add(
                        new ObservedTerms.ObservedTerm(ObservedTerms.Key.ofOccupation(mode), List.of(), ones)));
    }

    private List<WindowTerms> cut(List<WindowModes> regions, TermIndex hamiltonian, ProductState state) {
        List<WindowTerms> cuts = new ArrayList<>();
        BitSet crossing = new BitSet();
        for (WindowModes region : regions) {
            Checks.checkInterrupt();
            WindowTerms cut = WindowTerms.of(region, hamiltonian, state);
            cut.crossing().forEach(term -> crossing.set(term.number()));
            cuts.add(cut);
        }
        crossing.stream()
                .flatMap(term -> Arrays.stream(hamiltonian.all().get(term).word()))
                .map(Math::abs)
                .forEach(atSomeEdge::set);
        return cuts;
    }

    /** Finds the positions of those of some terms that lie inside a window, without looking at distant ones. */
    private static Function<WindowModes, int[]> finder(List<ObservedTerms.ObservedTerm> terms) {
        int[][] words = terms.stream().map(term -> term.key().part().letters()).toArray(int[][]::new);
        Map<Integer, List<Integer>> byFirstMode =
                IntStream.range(0, words.length).boxed().collect(Collectors.groupingBy(k -> Math.abs(words[k][0])));
        return window -> {
            IntStream.Builder inside = IntStream.builder();
            for (int mode : window.ladders()) {
                for (int term : byFirstMode.getOrDefault(mode, List.of())) {
                    if (window.holds(words[term])) {
                        inside.add(term);
                    }
                }
            }
            return inside.build().toArray();
        };
    }

    /** Shares each term among the windows that hold it, in proportion to the square of its depth in each. */
    private void place(List<WindowTerms> cuts, boolean smaller, Function<WindowModes, int[]> termsIn) {
        double[] totals = new double[terms.size()];
        List<Copy> copies = new ArrayList<>();
        for (WindowTerms cut : cuts) {
            Checks.checkInterrupt();
            int[] own = termsIn.apply(cut.region());
            if (Arrays.stream(own).noneMatch(term -> terms.get(term).key().isAsked())) {
                continue;
            }
            double[] depths = cut.depths(atSomeEdge);
            Copy copy = new Copy(smaller, own, new int[own.length], new double[own.length]);
            for (int k = 0; k < own.length; k++) {
                copy.factors[k] = Math.pow(
                        cut.depth(depths, terms.get(own[k]).key().part().letters()), 2);
                totals[own[k]] += copy.factors[k];
                if (smaller) {
                    checked.set(own[k]);
                }
            }
            if (!cut.isFree()) {
                assign(cut, copy);
                copies.add(copy);
            }
        }
        copies.forEach(copy -> Arrays.setAll(copy.factors, k -> copy.factors[k] / totals[copy.terms[k]]));
    }

    /** Hands a window to its representative, and fills in the word parts and their signs. */
    private void assign(WindowTerms cut, Copy copy) {
        int[] asNumbered = IntStream.range(0, cut.region().size()).toArray();
        Mapping mapping = mapping(cut, new Subsystem(cut, asNumbered));
        Map<WordPart, Integer> parts = mapping.representative.parts;
        for (int k = 0; k < copy.terms.length; k++) {
            ObservedTerms.ObservedTerm term = terms.get(copy.terms[k]);
            WordPart part = term.key().part();
            WordPart own = new WordPart(
                    part.word().stream()
                            .map(ladder ->
                                    Integer.signum(ladder) * (1 + cut.region().position(ladder)))
                            .toList(),
                    part.imaginary(),
                    cut.region().species(term.species(), asNumbered));
            Mapped mapped = mapping.known.computeIfAbsent(own, key -> {
                WordPart.Scaled renamed = WordPart.of(
                        cut.region().renamed(part.letters(), mapping.order),
                        part.imaginary(),
                        cut.region().species(term.species(), mapping.order));
                return new Mapped(parts.computeIfAbsent(renamed.part(), added -> parts.size()), renamed.factor());
            });
            copy.parts[k] = mapped.part;
            copy.factors[k] *= mapped.sign;
        }
        mapping.representative.copies.add(copy);
    }

    /** Most windows are translations of an earlier one, and need no search for their canonical order. */
    private Mapping mapping(WindowTerms cut, Subsystem asNumbered) {
        Mapping mapping = mappings.get(asNumbered);
        if (mapping == null) {
            int[] labels = CanonicalOrder.of(cut);
            Representative representative = representatives.computeIfAbsent(
                    new Subsystem(cut, labels), key -> new Representative(cut.region(), asNumbered, labels));
            int[] order = Arrays.stream(labels)
                    .map(label -> representative.positionOfLabel[label])
                    .toArray();
            mapping = new Mapping(representative, order, new HashMap<>());
            if (mappings.size() < MOST_MAPPINGS) {
                mappings.put(asNumbered, mapping);
            }
        }
        return mapping;
    }

    List<Representative> representatives() {
        return List.copyOf(representatives.values());
    }

    /** The terms of the components that are corrected, and then the occupations of their modes. */
    List<ObservedTerms.ObservedTerm> terms() {
        return terms;
    }

    /** Whether a term also lies in a smaller window. */
    boolean isChecked(int term) {
        return checked.get(term);
    }

    BitSet totalConserved() {
        return observed.totalConserved();
    }
}
