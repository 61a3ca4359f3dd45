package org.fermiontwa.exact;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.exact.internal.window.Cover;
import org.fermiontwa.exact.internal.window.WindowModes;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.operator.internal.Ladder;

/**
 * Overlapping sets of modes, each small enough for the exact solver, and smaller ones that check them. A lattice model
 * makes its own; see {@link WindowCorrection} for their use. Immutable and thread-safe.
 */
public final class Windows implements Serializable {
    private final Cover cover;

    private Windows(Cover cover) {
        this.cover = cover;
    }

    Cover cover() {
        return cover;
    }

    /** One window for each list of fermion modes. Windows with the same modes count once. */
    public static Windows of(List<int[]> fermions) {
        return of(fermions, Collections.nCopies(fermions.size(), new int[0]));
    }

    /** Window k holds the fermion modes {@code fermions.get(k)} and the boson modes {@code bosons.get(k)}. */
    public static Windows of(List<int[]> fermions, List<int[]> bosons) {
        require(!fermions.isEmpty(), "There are no windows; give at least one");
        require(
                fermions.size() == bosons.size(),
                "There are %s lists of fermion modes and %s of boson modes; give one of each for every window",
                fermions.size(),
                bosons.size());
        List<WindowModes> regions = IntStream.range(0, fermions.size())
                .mapToObj(k -> ladders(k, fermions.get(k), bosons.get(k)))
                .distinct()
                .map(ladders -> new WindowModes(
                        ladders.stream().mapToInt(ladder -> ladder).toArray()))
                .toList();
        return new Windows(new Cover(regions, List.of()));
    }

    private static List<Integer> ladders(int window, int[] fermions, int[] bosons) {
        List<Integer> ladders = IntStream.concat(
                        Arrays.stream(fermions).map(Ladder::fermion),
                        Arrays.stream(bosons).map(Ladder::boson))
                .sorted()
                .boxed()
                .toList();
        require(!ladders.isEmpty(), "Window %s is empty; give it at least one mode", window);
        require(Set.copyOf(ladders).size() == ladders.size(), "Window %s lists a mode twice; list each once", window);
        return ladders;
    }

    /**
     * The same windows, checked by smaller ones, such as 6 sites in a row for 8. Where the two disagree, the correction
     * is damped and has not converged. Only a window that is a whole system needs no check.
     */
    public Windows checkedBy(Windows smaller) {
        Set<String> own = cover.windows().stream()
                .map(region -> Arrays.toString(region.ladders()))
                .collect(Collectors.toSet());
        require(
                !smaller.cover.windows().stream().allMatch(region -> own.contains(Arrays.toString(region.ladders()))),
                "The windows would be checked by themselves, and always agree; give smaller ones");
        return new Windows(new Cover(cover.windows(), smaller.cover.windows()));
    }

    /** The numbers of windows and of their modes. */
    @Override
    public String toString() {
        return inWords(cover.windows()) + (cover.smaller().isEmpty() ? "" : ", checked by " + inWords(cover.smaller()));
    }

    private static String inWords(List<WindowModes> regions) {
        int most = regions.stream()
                .mapToInt(region -> region.ladders().length)
                .max()
                .orElseThrow();
        return Brief.count(regions.size(), "window") + " of up to " + Brief.count(most, "mode");
    }
}
