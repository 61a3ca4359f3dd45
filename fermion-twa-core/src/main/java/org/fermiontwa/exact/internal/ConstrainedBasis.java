package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Fock states of one factor on which several sums of occupations have given values. They are the paths through a
 * graph that chooses one occupation after another. Paths that leave the same remainders of the sums share their
 * continuation, so the states are counted and numbered without being listed.
 */
final class ConstrainedBasis implements FockBasis {
    /** What building the graph may take. Only a space far beyond any heap needs so much. */
    private static final double MOST_BYTES = 1e8;

    private static final double BYTES_PER_NODE = 200;

    private static final Choice END = new Choice(0, null, null, 1);

    private final Constraints constraints;
    private final @Nullable Choice first;

    /**
     * One occupation of one mode.
     *
     * @param next the first choice for the next mode
     * @param alternative another choice for this mode
     * @param states the number of paths through this choice and its alternatives
     */
    private record Choice(
            int occupation, @Nullable Choice next, @Nullable Choice alternative, double states) {}

    /** A mode's weight in one sum, and the totals of the negative and of the positive weights of the later modes. */
    private record Weight(int sum, int value, long negativeLater, long positiveLater) {}

    /** The sums of one factor: first its particle number, and then the others. */
    static final class Constraints {
        private final int[] order;
        private final boolean bosonic;
        private final int count;
        private final List<List<Weight>> byPosition;

        /**
         * @param order the positions of the factor's modes, in the order of choice
         * @param others the weights of each further sum, in that order; those that are left off are 0
         */
        Constraints(int[] order, List<int[]> others, boolean bosonic) {
            this.order = order;
            this.bosonic = bosonic;
            count = 1 + others.size();
            byPosition = Stream.<List<Weight>>generate(ArrayList::new)
                    .limit(order.length)
                    .toList();
            for (int sum = 0; sum < count; sum++) {
                int[] weights = sum == 0 ? Arrays.stream(order).map(any -> 1).toArray() : others.get(sum - 1);
                long negative = 0;
                long positive = 0;
                for (int k = weights.length - 1; k >= 0; k--) {
                    if (weights[k] != 0) {
                        byPosition.get(order[k]).add(new Weight(sum, weights[k], negative, positive));
                        negative += Math.min(0, weights[k]);
                        positive += Math.max(0, weights[k]);
                    }
                }
            }
        }

        int count() {
            return count;
        }

        /** Adds what some particles on one mode give to the further sums, which stand in a row from {@code at}. */
        void add(int position, int particles, int[] sums, int at) {
            for (Weight weight : byPosition.get(position)) {
                if (weight.sum > 0) {
                    sums[at + weight.sum - 1] += particles * weight.value;
                }
            }
        }
    }

    ConstrainedBasis(Constraints constraints, List<Integer> values) {
        this.constraints = constraints;
        List<Remainders> layer =
                List.of(new Remainders(values.stream().mapToInt(value -> value).toArray()));
        List<Remainders> all = new ArrayList<>(layer);
        for (int position : constraints.order) {
            layer = choose(constraints.byPosition.get(position), layer);
            all.addAll(layer);
            require(
                    all.size() * (BYTES_PER_NODE + Integer.BYTES * values.size()) < MOST_BYTES,
                    "The exact problem has too many states even to count them; make it smaller");
        }
        // Going backwards counts the paths, and drops those that could not be finished.
        layer.forEach(finished -> finished.choices = END);
        for (int k = all.size() - 1; k >= 0; k--) {
            Remainders node = all.get(k);
            node.following.forEach((occupation, next) -> {
                if (next.choices != null) {
                    double states = next.choices.states + states(node.choices);
                    node.choices = new Choice(occupation, next.choices, node.choices, states);
                }
            });
        }
        first = all.get(0).choices;
    }

    /** What is left of each sum after some choices, while the graph is being built. */
    private static final class Remainders {
        private final int[] values;
        private final Map<Integer, Remainders> following = new LinkedHashMap<>();
        private @Nullable Choice choices;

        Remainders(int[] values) {
            this.values = values;
        }
    }

    /** Tries each occupation of one more mode, and keeps those whose remainders the later modes might supply. */
    private List<Remainders> choose(List<Weight> weights, List<Remainders> layer) {
        Map<IntBuffer, Remainders> next = new LinkedHashMap<>();
        for (Remainders node : layer) {
            int particles = node.values[0];
            for (int n = 0; n <= (constraints.bosonic ? particles : 1); n++) {
                long mostOnOneMode = constraints.bosonic ? particles - n : 1;
                int[] left = node.values.clone();
                boolean attainable = true;
                for (Weight weight : weights) {
                    left[weight.sum] -= n * weight.value;
                    attainable &= mostOnOneMode * weight.negativeLater <= left[weight.sum]
                            && left[weight.sum] <= mostOnOneMode * weight.positiveLater;
                }
                if (attainable) {
                    node.following.put(n, next.computeIfAbsent(IntBuffer.wrap(left), key -> new Remainders(left)));
                }
            }
        }
        return List.copyOf(next.values());
    }

    private static double states(@Nullable Choice choices) {
        return choices == null ? 0 : choices.states;
    }

    /** The size, without overflow; 0 if no state has these values. */
    double estimate() {
        return states(first);
    }

    @Override
    public int size() {
        return (int) estimate();
    }

    @Override
    public boolean isBosonic() {
        return constraints.bosonic;
    }

    @Override
    public int indexOf(int[] occupations) {
        double index = 0;
        Choice choice = first;
        for (int position : constraints.order) {
            while (Objects.requireNonNull(choice).occupation != occupations[position]) {
                choice = choice.alternative;
            }
            index += states(choice.alternative);
            choice = choice.next;
        }
        return (int) index;
    }

    @Override
    public int[] occupations(int index) {
        int[] occupations = new int[constraints.order.length];
        double rest = index;
        Choice choice = first;
        for (int position : constraints.order) {
            while (rest < states(Objects.requireNonNull(choice).alternative)) {
                choice = choice.alternative;
            }
            rest -= states(choice.alternative);
            occupations[position] = choice.occupation;
            choice = choice.next;
        }
        return occupations;
    }
}
