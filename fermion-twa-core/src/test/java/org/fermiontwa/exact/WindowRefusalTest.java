package org.fermiontwa.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Rows;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.Weyl;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.junit.jupiter.api.Test;

/** What windows cannot correct is refused, or marked by name. */
class WindowRefusalTest {
    private static final Simulation CHAIN = Rows.neel(6, 3).trajectories(20);
    private static final Windows FOURS = Rows.of(6, 2, 4, 3);

    private static CorrectedResult brief(Simulation simulation) {
        return WindowCorrection.of(simulation, FOURS).trajectories(20).run();
    }

    private static void assertRefused(Simulation simulation, Windows windows, String... words) {
        assertThatThrownBy(WindowCorrection.of(simulation, windows)::requireSolvable)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(words);
    }

    private static Simulation under(Operator hamiltonian) {
        return Simulation.of(hamiltonian)
                .from(Rows.neelState(6))
                .observe("n", Problems.occupations(12))
                .at(0.5)
                .trajectories(20);
    }

    @Test
    void aFermiSeaIsNoProductUnlessItFillsWholeBands() {
        FreeFermions free = FreeFermions.of(Problems.hubbard(6, 0).withSpecies(0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1));
        assertRefused(CHAIN.from(free.fermiSea(3, 3)), FOURS, "no product", "[0, 2, 4, 6, 8, 10]");
        assertThat(brief(CHAIN.from(free.fermiSea(6, 0))).get("n").mean(1, 0)).isCloseTo(1, within(1e-4));
    }

    @Test
    void aLargeThermalStateIsRefusedWithoutBeingDiagonalised() {
        Simulation warm = Rows.neel(300, 3)
                .from(FreeFermions.of(Problems.ring(600)).thermalState(1, 0))
                .lowRank(8);
        assertRefused(warm, Rows.of(300, 2, 4, 3), "no product", "thermal");
        assertThatThrownBy(ExactSolver.of(warm)::run).hasMessageContaining("thermal on hundreds of modes");
    }

    @Test
    void windowsThatCutADimerArePassedOver() {
        Operator dimers = Problems.sum(6, k -> Operator.hop(k / 2 * 4 + k % 2, k / 2 * 4 + k % 2 + 2));
        CorrectedResult corrected = WindowCorrection.of(
                        CHAIN.from(FreeFermions.of(dimers).groundState()),
                        Windows.of(Rows.ranges(6, 2, 4))
                                .checkedBy(Windows.of(List.of(
                                        IntStream.range(0, 8).toArray(),
                                        IntStream.range(0, 6).toArray(),
                                        IntStream.range(4, 12).toArray()))))
                .trajectories(20)
                .run();
        assertThat(corrected.warnings()).singleElement().asString().startsWith("2 of the 6 windows");
    }

    @Test
    void aWindowThatTheExactSolverCannotTakeIsNamed() {
        assertRefused(Rows.neel(30, 3), Rows.of(30, 2, 24, 22), "window of 48 modes [0, 1, 2", "GB", "heap");
        assertRefused(Rows.neel(30, 3), Windows.of(Rows.ranges(30, 2, 30)), "window of 60 modes", "heap");
        double[] half = new double[20];
        Arrays.fill(half, 0.5);
        assertRefused(
                Rows.neel(10, 3).from(InitialState.independent(half)),
                Rows.of(10, 2, 8, 6),
                "window",
                "16 fractionally");
    }

    @Test
    void termsOfTheHamiltonianThatFitNowhereAreRefusedIfTheyLeadAndElseNamed() {
        Operator far = Operator.number(0).times(Operator.number(11));
        assertRefused(under(Problems.hubbard(6, 3).plus(far.times(3))), FOURS, "[11^ 0^ 0 11]", "no window");
        assertRefused(CHAIN, Rows.of(6, 2, 2, 1), "smaller windows");
        assertThat(brief(under(Problems.hubbard(6, 3).plus(far.times(0.1)))).warnings())
                .singleElement()
                .asString()
                .contains("[11^ 0^ 0 11]", "0.1");
    }

    @Test
    void modesThatEveryWindowLeavesOutAreNamedWithTheWayToAddThem() {
        Operator displacement = Operator.createBoson(0).plusAdjoint();
        Function<Double, Simulation> holstein = coupling -> under(Problems.hubbard(6, 3)
                        .plus(Operator.number(0).times(displacement).times(coupling)))
                .from(Rows.neelState(6).withEmptyBosons(1));
        assertRefused(holstein.apply(4.0), FOURS, "boson mode 0", "Windows.of(fermions, bosons)");
        assertThat(brief(holstein.apply(0.1).observe("x", Observable.of(displacement)))
                        .warnings())
                .hasSize(2)
                .allMatch(warning -> warning.contains("Windows.of(fermions, bosons)"));
    }

    @Test
    void componentsThatFitNowhereAreNaNAndNamed() {
        Observable correlations = Observable.of(IntStream.range(1, 6)
                .mapToObj(site -> Operator.number(0).times(Operator.number(2 * site)))
                .toList());
        Observable momenta = Observable.momentumDistribution(new int[] {0, 2, 4, 6, 8, 10}, 6);
        CorrectedResult corrected = brief(CHAIN.observe("nn", correlations).observe("k", momenta));

        assertThat(corrected.names()).containsExactly("n", "nn");
        for (Series series : List.of(corrected.get("nn"), corrected.methodError("nn"))) {
            assertThat(Arrays.stream(series.profile(1)).mapToObj(Double::isNaN))
                    .containsExactly(false, false, false, true, true);
        }
        assertThat(String.join("\n", corrected.warnings()))
                .contains("'k' is not", "'nn' is NaN in 2 of its 5 components, [3, 4]", "[8^ 0^ 0 8]", "not checked");
        assertThatThrownBy(() -> corrected.get("k")).hasMessageContaining("'k' was not corrected");
        assertRefused(
                Simulation.of(Problems.hubbard(6, 3))
                        .from(Rows.neelState(6))
                        .observe("k", momenta)
                        .at(1),
                FOURS,
                "Nothing can be corrected",
                "'k'");
    }

    @Test
    void windowsMustBelongToTheProblemAndHaveACheck() {
        assertRefused(CHAIN, Rows.of(7, 2, 4, 3), "12 fermion", "one model");
        assertRefused(CHAIN, Windows.of(Rows.ranges(6, 2, 4)), "checkedBy");
        assertThatThrownBy(() -> Rows.of(6, 2, 4, 4)).hasMessageContaining("by themselves");
        assertThatThrownBy(() -> Windows.of(List.of(new int[] {1, 1}))).hasMessageContaining("twice");
        assertRefused(
                Simulation.of(WeylHamiltonian.of(Weyl.symbol(Problems.hubbard(6, 3), Decoupling.DIRECT)))
                        .from(Rows.neelState(6))
                        .observe("n", Problems.occupations(12))
                        .at(1),
                FOURS,
                "as an Operator");
    }

    @Test
    void aWholeWindowThatIsStoppedCorrectsNothing() {
        Result plain = CHAIN.run();
        CorrectedResult stopped = WindowCorrection.of(CHAIN, Windows.of(Rows.ranges(6, 2, 6)))
                .correct(plain, RunOptions.defaults().cancelWhen(() -> true));
        assertThat(stopped.names()).isEmpty();
        assertThat(stopped.toString()).startsWith("Nothing was corrected; ended by CANCELLED");
    }

    @Test
    void aResultMustComeFromTheSimulation() {
        WindowCorrection correction = WindowCorrection.of(CHAIN, FOURS);
        assertThatThrownBy(() ->
                        correction.correct(Rows.neel(6, 4).trajectories(20).run()))
                .hasMessageContaining("different Hamiltonians");
        assertThatThrownBy(() -> correction.correct(CHAIN.meanField())).hasMessageContaining("mean-field");
    }
}
