package org.fermiontwa.io.internal.operators;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.internal.IndexSort;
import org.fermiontwa.io.internal.operators.FcidumpHeader.Electrons;
import org.fermiontwa.state.InitialState;

/**
 * Chooses the orbitals that a molecule's electrons fill. Many programs sort orbitals by symmetry, so the first ones
 * need not be the lowest. A filling gives each orbital, from 0, its 0, 1 or 2 electrons; the single ones are parallel.
 *
 * @param energies NaN for an orbital that has none
 */
record ReferenceDeterminant(FcidumpHeader header, Electrons electrons, double[] energies) {
    /** Orbital energies are only as equal as the calculation was converged. */
    private static final double DEGENERATE = 1e-6;

    private static final int ORBITALS_IN_A_MESSAGE = 20;

    InitialState state(Supplier<DeterminantSearch> search, Consumer<String> warn) {
        int[] filling = fromOccupations().or(this::fromEnergies).orElseGet(() -> lowest(search.get(), warn));
        int singleSpin = electrons.up() >= electrons.down() ? 0 : 1;
        return InitialState.fock(
                2 * filling.length,
                IntStream.range(0, filling.length)
                        .flatMap(orbital -> IntStream.of(singleSpin, 1 - singleSpin)
                                .limit(filling[orbital])
                                .map(spin -> MolecularTerms.mode(orbital + 1, spin)))
                        .sorted()
                        .toArray());
    }

    /** OCC and CLOSED count the occupied and the doubly occupied orbitals of each symmetry in ORBSYM. */
    private Optional<int[]> fromOccupations() {
        int[] occupied = header.namelist().integers("OCC");
        int[] closed =
                header.namelist().get("CLOSED").isPresent() ? header.namelist().integers("CLOSED") : occupied;
        int[] symmetries = header.ofEachOrbital("ORBSYM").orElse(new int[0]);
        if (symmetries.length == 0 || Arrays.stream(symmetries).anyMatch(symmetry -> symmetry < 1)) {
            return Optional.empty();
        }
        int[] filling = new int[header.orbitals()];
        int[] order = byEnergy();
        for (int[] counts : new int[][] {occupied, closed}) {
            int[] left = counts.clone();
            for (int orbital : order) {
                if (symmetries[orbital] <= left.length && left[symmetries[orbital] - 1] > 0) {
                    left[symmetries[orbital] - 1]--;
                    filling[orbital]++;
                }
            }
            if (Arrays.stream(left).anyMatch(count -> count != 0)) {
                return Optional.empty();
            }
        }
        // Counts that do not add up describe an active space, and no determinant.
        return Optional.of(filling)
                .filter(found -> count(found, 2) == electrons.pairs()
                        && count(found, 1) == electrons.occupied() - electrons.pairs());
    }

    private static long count(int[] filling, int electrons) {
        return Arrays.stream(filling).filter(held -> held == electrons).count();
    }

    private Optional<int[]> fromEnergies() {
        int[] order = byEnergy();
        boolean gapped = IntStream.of(electrons.pairs(), electrons.occupied())
                .filter(edge -> edge > 0 && edge < order.length)
                .allMatch(edge -> energies[order[edge]] - energies[order[edge - 1]]
                        > DEGENERATE * Math.abs(energies[order[edge]]));
        return hasEnergies() && gapped ? Optional.of(filled(order)) : Optional.empty();
    }

    private int[] lowest(DeterminantSearch search, Consumer<String> warn) {
        int[] first = filled(byEnergy());
        int[] lowest = search.lowest(first);
        String remedy = "; for another start give InitialState.fock in Java, or --occupied in the quench command";
        if (search.isDegenerate(lowest)) {
            warn.accept("it does not say which orbitals are occupied, and several determinants are equally low."
                    + " The reference state fills " + describe(lowest) + remedy);
        } else if (!Arrays.equals(lowest, first)) {
            warn.accept("it does not say which orbitals are occupied, and the first ones are not the lowest."
                    + " The reference state is the lowest determinant found, and fills " + describe(lowest) + remedy);
        }
        return lowest;
    }

    private static String describe(int[] filling) {
        return IntStream.range(0, filling.length)
                .filter(orbital -> filling[orbital] > 0)
                .limit(ORBITALS_IN_A_MESSAGE)
                .mapToObj(orbital -> (orbital + 1) + (filling[orbital] == 1 ? " (singly)" : ""))
                .collect(Collectors.joining(
                        ", ", "orbitals ", filling.length - count(filling, 0) > ORBITALS_IN_A_MESSAGE ? ", ..." : ""));
    }

    private boolean hasEnergies() {
        return Arrays.stream(energies).noneMatch(Double::isNaN);
    }

    /** The order of the file, unless every orbital has an energy. */
    private int[] byEnergy() {
        boolean known = hasEnergies();
        return IndexSort.byKey(energies.length, orbital -> known ? energies[orbital] : 0);
    }

    private int[] filled(int[] order) {
        int[] filling = new int[order.length];
        for (int rank = 0; rank < electrons.occupied(); rank++) {
            filling[order[rank]] = rank < electrons.pairs() ? 2 : 1;
        }
        return filling;
    }
}
