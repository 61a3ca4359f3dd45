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
final class Plan {
    private final Map<Fragment, Job> jobs = new LinkedHashMap<>();
    private final List<Targets.Target> terms = new ArrayList<>();
    private final BitSet checked = new BitSet();
    private final Targets targets;
    private final BitSet atSomeEdge = new BitSet();
    private final Map<Integer, List<Targets.Target>> byFirstMode = new HashMap<>();

    /** Term number {@code term} takes an atom's difference times a factor, for the windows or the smaller ones. */
    record Use(int term, boolean smaller, int atom, double factor) {}

    /** One distinct window. It keeps the order of modes of its first copy, in which fast paths see their lattice. */
    static final class Job {
        private final Region region;
        private final Fragment fragment;
        private final int[] positionOfLabel;
        private final Map<Atom, Integer> atoms = new LinkedHashMap<>();
        private final List<Use> uses = new ArrayList<>();

        private Job(Cut cut, int[] labels) {
            region = cut.region();
            fragment = new Fragment(cut, IntStream.range(0, labels.length).toArray());
            positionOfLabel = new int[labels.length];
            IntStream.range(0, labels.length).forEach(p -> positionOfLabel[labels[p]] = p);
        }

        Region region() {
            return region;
        }

        List<Use> uses() {
            return uses;
        }

        int atoms() {
            return atoms.size();
        }

        /** Equal for jobs with the same exact values. */
        Object identity() {
            return List.of(fragment, List.copyOf(atoms.keySet()));
        }

        Problem problem(Problem whole) {
            return fragment.problem(
                    whole, atoms.keySet().stream().map(Atom::operator).toList());
        }
    }

    Plan(Problem problem, ProductState state, Cover cover, Coverage coverage) {
        Operator operator = problem.fixed().quantum().orElseThrow();
        problem.requireHamiltonianFits(operator);
        TermIndex hamiltonian = new TermIndex(operator, problem.times());
        List<Cut> windows = cut(cover.windows(), hamiltonian, state);
        // A window that cuts nothing is exact, and so is its own check.
        List<Cut> smaller = Stream.concat(
                        cut(cover.smaller(), hamiltonian, state).stream(),
                        windows.stream().filter(cut -> cut.crossing().isEmpty()))
                .toList();
        coverage.checkHamiltonian(hamiltonian, windows, false);
        require(
                !smaller.isEmpty(),
                "There are no smaller windows, so nothing would tell when the correction holds; add them with"
                        + " checkedBy");
        coverage.checkHamiltonian(hamiltonian, smaller, true);

        targets = new Targets(problem, operator, hamiltonian);
        targets.all()
                .forEach(target -> byFirstMode
                        .computeIfAbsent(Math.abs(target.key().atom().word().get(0)), key -> new ArrayList<>())
                        .add(target));
        Set<Targets.Key> held =
                windows.stream().flatMap(this::heldBy).map(Targets.Target::key).collect(Collectors.toSet());
        coverage.unheld(targets.all().stream()
                .map(Targets.Target::key)
                .filter(key -> !held.contains(key))
                .toList());
        coverage.requireSomething();
        Map<Targets.Key, Integer> numbers = new HashMap<>();
        for (Targets.Target target : targets.all()) {
            if (!coverage.uncorrected().get(target.key().column())) {
                numbers.put(target.key(), terms.size());
                terms.add(target);
            }
        }
        place(windows, false, numbers);
        place(smaller, true, numbers);
    }

    private List<Cut> cut(List<Region> regions, TermIndex hamiltonian, ProductState state) {
        List<Cut> cuts = new ArrayList<>();
        for (Region region : regions) {
            Integrator.checkInterrupt();
            Cut cut = Cut.of(region, hamiltonian, state);
            cut.crossing()
                    .forEach(term -> Arrays.stream(term.word()).map(Math::abs).forEach(atSomeEdge::set));
            cuts.add(cut);
        }
        return cuts;
    }

    private Stream<Targets.Target> heldBy(Cut cut) {
        return Arrays.stream(cut.region().ladders())
                .mapToObj(ladder -> byFirstMode.getOrDefault(ladder, List.of()))
                .flatMap(List::stream)
                .filter(target -> cut.region().holds(target.key().atom().letters()));
    }

    /** The term with that number, in a window where it has that weight. */
    private record Placed(int term, double weight) {}

    /** A window weighs the square of a term's depth in it. */
    private void place(List<Cut> cuts, boolean smaller, Map<Targets.Key, Integer> numbers) {
        double[] totals = new double[terms.size()];
        List<List<Placed>> placed = new ArrayList<>();
        for (Cut cut : cuts) {
            Integrator.checkInterrupt();
            double[] depths = cut.depths(atSomeEdge);
            List<Placed> own = heldBy(cut)
                    .filter(target -> numbers.containsKey(target.key()))
                    .map(target -> new Placed(
                            Objects.requireNonNull(numbers.get(target.key())),
                            Math.pow(cut.depth(depths, target.key().atom().letters()), 2)))
                    .toList();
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

    private void assign(Cut cut, boolean smaller, List<Placed> placed, double[] totals) {
        int[] labels = Labelling.of(cut);
        Job job = jobs.computeIfAbsent(new Fragment(cut, labels), key -> new Job(cut, labels));
        int[] order =
                Arrays.stream(labels).map(label -> job.positionOfLabel[label]).toArray();
        for (Placed one : placed) {
            Targets.Target target = terms.get(one.term);
            Atom atom = target.key().atom();
            Atom.Scaled local = Atom.of(
                    cut.region().renamed(atom.letters(), order),
                    atom.imaginary(),
                    cut.region().species(target.species(), order));
            int number = job.atoms.computeIfAbsent(local.atom(), key -> job.atoms.size());
            job.uses.add(new Use(one.term, smaller, number, local.factor() * one.weight / totals[one.term]));
        }
    }

    List<Job> jobs() {
        return List.copyOf(jobs.values());
    }

    /** The terms of the components that are corrected. */
    List<Targets.Target> terms() {
        return terms;
    }

    /** Whether a term also lies in a smaller window. */
    boolean isChecked(int term) {
        return checked.get(term);
    }

    BitSet totalConserved() {
        return targets.totalConserved();
    }
}
