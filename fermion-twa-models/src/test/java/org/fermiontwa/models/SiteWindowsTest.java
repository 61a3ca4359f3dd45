package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.exact.Windows;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SiteWindowsTest {
    private static List<List<Integer>> sorted(List<int[]> windows) {
        return windows.stream()
                .map(sites -> Arrays.stream(sites).sorted().boxed().toList())
                .distinct()
                .toList();
    }

    private static double gain(Simulation simulation, Windows windows) {
        CorrectedResult corrected = WindowCorrection.of(simulation, windows).run();
        Series exact = ExactSolver.of(simulation).run().get("n");
        return corrected.plain().get("n").largestDifference(exact)
                / corrected.get("n").largestDifference(exact);
    }

    @Test
    void blocksWrapOnPeriodicAxesAndAreCutToTheLattice() {
        SiteWindows cylinder = SiteWindows.of(Lattice.square(4, 2).periodic(true, false), 3, 3);
        assertThat(sorted(cylinder.windows()))
                .containsExactly(
                        List.of(0, 1, 2, 4, 5, 6),
                        List.of(1, 2, 3, 5, 6, 7),
                        List.of(0, 2, 3, 4, 6, 7),
                        List.of(0, 1, 3, 4, 5, 7));
        assertThat(sorted(cylinder.smaller())).hasSize(4).contains(List.of(0, 3, 4, 7));
        assertThat(Hubbard.on(Lattice.square(12, 12)).windows(3, 3))
                .hasToString("100 windows of up to 18 modes, checked by 198 windows of up to 16 modes");
        assertThat(Hubbard.on(Lattice.chain(12)).windows(8))
                .hasToString("5 windows of up to 16 modes, checked by 7 windows of up to 12 modes");
        assertThat(Hubbard.on(Lattice.chain(5).periodic()).windows(8)).hasToString("1 window of up to 10 modes");
    }

    @Test
    void blocksHoldWholeCellsAndTheirBosons() {
        assertThat(sorted(SiteWindows.of(Lattice.honeycomb(3, 2), 2, 2).windows()))
                .containsExactly(List.of(0, 1, 2, 3, 6, 7, 8, 9), List.of(2, 3, 4, 5, 8, 9, 10, 11));
        assertThat(TwoChannel.on(Lattice.kagome(3, 3).periodic()).windows(2, 2))
                .hasToString("9 windows of up to 36 modes, checked by 36 windows of up to 27 modes");
    }

    @Test
    void theSmallestBlocksServeOnEveryLattice() {
        for (Lattice lattice : List.of(
                Lattice.triangular(4, 4),
                Lattice.kagome(3, 3).periodic(),
                Lattice.honeycomb(3, 3),
                Lattice.square(4, 4))) {
            SpinlessFermions model = SpinlessFermions.on(lattice).withNeighbourInteraction(1);
            Simulation one = Simulation.of(model.hamiltonian())
                    .from(model.states().filled(0))
                    .observe("n", model.observables().density())
                    .at(1);
            assertThatCode(WindowCorrection.of(one, model.windows(2, 2))::requireSolvable)
                    .doesNotThrowAnyException();
        }
    }

    @Test
    void oneNumberGivesTheNearestSitesOnAnyLattice() {
        assertThat(sorted(SiteWindows.of(Lattice.square(5, 5), 5).windows())).contains(List.of(7, 11, 12, 13, 17));
        Lattice star = Lattice.graph(5, new int[] {0, 4}, new int[] {1, 4}, new int[] {2, 4}, new int[] {2, 3});
        assertThat(sorted(SiteWindows.of(star, 3).windows())).contains(List.of(2, 3, 4));
        assertThatThrownBy(() -> Hubbard.on(star).windows(2, 2)).hasMessageContaining("a graph");
        assertThatThrownBy(() -> Hubbard.on(Lattice.chain(9)).windows(3, 3)).hasMessageContaining("one extent per");
    }

    @Test
    void spinlessFermionsOnARingGain() {
        SpinlessFermions ring =
                SpinlessFermions.on(Lattice.chain(12).periodic()).withNeighbourInteraction(2);
        Simulation wave = Simulation.of(ring.hamiltonian())
                .from(ring.states().densityWave())
                .observe("n", ring.observables().imbalance(ring.lattice().sublattice(0), 6))
                .at(0.5, 1, 1.5)
                .tolerance(1e-3)
                .antithetic()
                .trajectories(8000);
        assertThat(gain(wave, ring.windows(8))).isGreaterThan(3);
    }

    @Test
    @Tag("paper")
    void moleculesThatFormOnAChainGain() {
        TwoChannel model = TwoChannel.on(Lattice.chain(6)).withCoupling(2);
        Simulation pairs = Simulation.of(model.hamiltonian())
                .from(model.states().filled(2, 3))
                .observe("n", model.bosonDensity())
                .at(0.5, 1)
                .tolerance(1e-3)
                .antithetic()
                .trajectories(8000);
        assertThat(gain(pairs, model.windows(5))).isGreaterThan(3);
    }
}
