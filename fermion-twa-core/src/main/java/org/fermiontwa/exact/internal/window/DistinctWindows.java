package org.fermiontwa.exact.internal.window;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.operator.Operator;

/** The distinct windows of one realisation, and how their differences add up to the error of each term. */
final class DistinctWindows {
    private final Map<Subsystem, Representative> representatives = new LinkedHashMap<>();
    private final List<ObservedTerms.Observed> terms = new ArrayList<>();
    private final BitSet checked = new BitSet();
    private final ObservedTerms observed;
    private final BitSet atSomeEdge = new BitSet();
    private final Map<Integer, List<ObservedTerms.Observed>> byFirstMode = new HashMap<>();

    /** A term takes the error of a window's word part times a factor, for the windows or the smaller ones. */
    record Contribution(int term, boolean smaller, int part, double factor) {}

    /** The first of some equal windows. Its modes keep their order, so that the fast paths recognise its lattice. */
    static final class Representative {
        private final WindowModes region;
        private final Subsystem subsystem;
        private final int[] positionOfLabel;
        private final Map<WordPart, Integer> parts = new LinkedHashMap<>();
        private final List<Contribution> contributions = new ArrayList<>();

        private Representative(WindowTerms cut, int[] labels) {
            region = cut.region();
            subsystem = new Subsystem(cut, IntStream.range(0, labels.length).toArray());
            positionOfLabel = new int[labels.length];
            IntStream.range(0, labels.length).forEach(p -> positionOfLabel[labels[p]] = p);
        }

        WindowModes region() {
            return region;
        }

        List<Contribution> contributions() {
            return contributions;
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
        TermIndex hamiltonian = new TermIndex(operator, problem.times());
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
        observed.all()
                .forEach(target -> byFirstMode
                        .computeIfAbsent(Math.abs(target.key().part().word().get(0)), key -> new ArrayList<>())
                        .add(target));
        Set<ObservedTerms.Key> held = windows.stream()
                .flatMap(this::heldBy)
                .map(ObservedTerms.Observed::key)
                .collect(Collectors.toSet());
        caveats.unheld(
                observed.all().stream()
                        .map(ObservedTerms.Observed::key)
                        .filter(key -> !held.contains(key))
                        .toList(),
                cover.windows());
        caveats.requireSomething();
        Map<ObservedTerms.Key, Integer> numbers = new HashMap<>();
        for (ObservedTerms.Observed target : observed.all()) {
            if (!caveats.uncorrected().get(target.key().column())) {
                numbers.put(target.key(), terms.size());
                terms.add(target);
            }
        }
        addOccupations(numbers, problem.times().length);
        place(windows, false, numbers);
        place(smaller, true, numbers);
    }

    /** Also observes the occupation of each mode on which a term acts. */
    private void addOccupations(Map<ObservedTerms.Key, Integer> numbers, int times) {
        double[] ones = new double[times];
        Arrays.fill(ones, 1);
        BitSet modes = new BitSet();
        terms.forEach(term -> term.key().part().word().forEach(ladder -> modes.set(Math.abs(ladder))));
        modes.stream().forEach(mode -> {
            ObservedTerms.Observed occupation =
                    new ObservedTerms.Observed(ObservedTerms.Key.ofOccupation(mode), List.of(), ones);
            numbers.put(occupation.key(), terms.size());
            terms.add(occupation);
            byFirstMode.computeIfAbsent(mode, key -> new ArrayList<>()).add(occupation);
        });
    }

    private List<WindowTerms> cut(List<WindowModes> regions, TermIndex hamiltonian, ProductState state) {
        List<WindowTerms> cuts = new ArrayList<>();
        for (WindowModes region : regions) {
            Integrator.checkInterrupt();
            WindowTerms cut = WindowTerms.of(region, hamiltonian, state);
            cut.crossing()
                    .forEach(term -> Arrays.stream(term.word()).map(Math::abs).forEach(atSomeEdge::set));
            cuts.add(cut);
        }
        return cuts;
    }

    private Stream<ObservedTerms.Observed> heldBy(WindowTerms cut) {
        return Arrays.stream(cut.region().ladders())
                .mapToObj(ladder -> byFirstMode.getOrDefault(ladder, List.of()))
                .flatMap(List::stream)
                .filter(target -> cut.region().holds(target.key().part().letters()));
    }

    /** The term with that number, in a window where it has that weight. */
    private record Placed(int term, double weight) {}

    /** Shares each term among the windows that hold it, in proportion to the square of its depth in each. */
    private void place(List<WindowTerms> cuts, boolean smaller, Map<ObservedTerms.Key, Integer> numbers) {
        double[] totals = new double[terms.size()];
        List<List<Placed>> placed = new ArrayList<>();
        for (WindowTerms cut : cuts) {
            Integrator.checkInterrupt();
            double[] depths = cut.depths(atSomeEdge);
            List<Placed> own = heldBy(cut)
                    .filter(target -> numbers.containsKey(target.key()))
                    .map(target -> new Placed(
                            Objects.requireNonNull(numbers.get(target.key())),
                            Math.pow(cut.depth(depths, target.key().part().letters()), 2)))
                    .toList();
            if (own.stream().noneMatch(one -> terms.get(one.term).key().isAsked())) {
                own = List.of();
            }
            own.forEach(one -> totals[one.term] += one.weight);
            if (smaller) {
                own.forEach(one -> checked.set(one.term));
            }
            placed.add(own);
        }
        for (int k = 0; k < cuts.size(); k++) {
            Integrator.checkInterrupt();
            if (!cuts.get(k).isFree() && !placed.get(k).isEmpty()) {
                assign(cuts.get(k), smaller, placed.get(k), totals);
            }
        }
    }

    private void assign(WindowTerms cut, boolean smaller, List<Placed> placed, double[] totals) {
        int[] labels = CanonicalOrder.of(cut);
        Representative representative =
                representatives.computeIfAbsent(new Subsystem(cut, labels), key -> new Representative(cut, labels));
        int[] order = Arrays.stream(labels)
                .map(label -> representative.positionOfLabel[label])
                .toArray();
        for (Placed one : placed) {
            ObservedTerms.Observed target = terms.get(one.term);
            WordPart part = target.key().part();
            WordPart.Scaled local = WordPart.of(
                    cut.region().renamed(part.letters(), order),
                    part.imaginary(),
                    cut.region().species(target.species(), order));
            int number = representative.parts.computeIfAbsent(local.part(), key -> representative.parts.size());
            representative.contributions.add(
                    new Contribution(one.term, smaller, number, local.factor() * one.weight / totals[one.term]));
        }
    }

    List<Representative> representatives() {
        return List.copyOf(representatives.values());
    }

    /** The terms of the components that are corrected, and then the occupations of their modes. */
    List<ObservedTerms.Observed> terms() {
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
