package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.internal.kernel.Updates;

/**
 * Hopping between two sublattices, as two flows that are each exact in one sparse product: ψ_A −= i K ψ_B dt, and the
 * same for B. A split step can take those in place of the exact hop. That adds to its error, but keeps its order, costs
 * a few products for each site, and needs nothing precomputed for a step or a drive. Immutable.
 */
final class Shears {
    /** A, then B, then A again. */
    private static final int TURNS = 3;

    private final int drives;
    private final Updates updates;
    private final List<Strip> strips;

    /** An entry of −iK under one drive: real, or else imaginary. */
    private record Link(int source, int drive, boolean imaginary, double weight) {}

    private Shears(List<List<Link>> links, int[] side, int drives) {
        this.drives = drives;
        List<Updates.Update> order = new ArrayList<>();
        int[] turnsDone = new int[side.length];
        for (int row = 0; row < side.length; row++) {
            schedule(row, side[row] == 0 ? 2 : 1, links, turnsDone, order);
        }
        updates = Updates.of(order);
        strips = Strip.of(order, side.length);
    }

    /** Empty if the graph has an odd loop. */
    static Optional<Shears> of(Couplings couplings) {
        int size = couplings.size();
        if (couplings.isDense() && size > Updates.SOURCES * 8) {
            return Optional.empty();
        }
        List<List<Link>> links =
                Stream.<List<Link>>generate(ArrayList::new).limit(size).toList();
        // Members r and size + r stand for row r on either side.
        DisjointSets sides = new DisjointSets(2 * size);
        couplings.forEach((row, column, values) -> {
            sides.join(row, size + column);
            for (int k = 0; k < values.length; k++) {
                if (values[k] != 0) {
                    links.get(row).add(new Link(column, k / 2, k % 2 == 0, k % 2 == 0 ? -values[k] : values[k]));
                }
            }
        });
        if (IntStream.range(0, size).anyMatch(row -> sides.find(row) == sides.find(size + row))) {
            return Optional.empty();
        }
        int[] side = IntStream.range(0, size)
                .map(row -> sides.find(row) < sides.find(size + row) ? 0 : 1)
                .toArray();
        return Optional.of(new Shears(links, side, couplings.drives()));
    }

    /** A row takes its turn just after its neighbours took the one before, so all three find it in the cache. */
    private void schedule(int row, int turn, List<List<Link>> links, int[] turnsDone, List<Updates.Update> order) {
        if (turn < 0 || turnsDone[row] > turn) {
            return;
        }
        links.get(row).forEach(link -> schedule(link.source, turn - 1, links, turnsDone, order));
        turnsDone[row] = turn + 1;
        Map<Integer, List<Link>> kinds = links.get(row).stream()
                .collect(Collectors.groupingBy(
                        link -> 2 * link.drive + (link.imaginary ? 1 : 0), TreeMap::new, Collectors.toList()));
        for (List<Link> kind : kinds.values()) {
            for (int first = 0; first < kind.size(); first += Updates.SOURCES) {
                List<Link> some = kind.subList(first, Math.min(kind.size(), first + Updates.SOURCES));
                order.add(new Updates.Update(
                        row,
                        some.get(0).imaginary,
                        turn * drives + some.get(0).drive,
                        some.stream().mapToInt(Link::source).toArray(),
                        some.stream().mapToDouble(Link::weight).toArray()));
            }
        }
    }

    /** A moves for {@code lead}, B for {@code dt}, and A for the rest of that. */
    PanelMap hop(double[] weights, double lead, double dt) {
        double[] lengths = {lead, dt, dt - lead};
        double[] factors = new double[TURNS * drives];
        Arrays.setAll(factors, k -> lengths[k / drives] * weights[k % drives]);
        return new ShearedHop(updates, strips, factors);
    }

    /** The strips, if there are any, hold the same updates. */
    record ShearedHop(Updates updates, List<Strip> strips, double[] factors) implements PanelMap {
        @Override
        public void apply(Store store, int offset, int scratch, int length) {
            store.update(updates, factors, offset);
        }

        @Override
        public boolean needsScratch() {
            return false;
        }

        @Override
        public double cost() {
            return updates.cost();
        }
    }
}
