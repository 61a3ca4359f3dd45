package org.fermiontwa.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.testing.Problems;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DegeneracyTest {
    private static double[] densities(InitialState state) {
        PhasePoint mean = state.mean(PhaseSpace.full(state.modes()));
        return IntStream.range(0, state.modes()).mapToDouble(mean::occupation).toArray();
    }

    private static Operator chain(int sites, double phase) {
        Complex amplitude = new Complex(0, phase).exp().negate();
        return Problems.sum(
                        sites - 1,
                        a -> Operator.create(a)
                                .times(Operator.annihilate(a + 1))
                                .times(amplitude))
                .plusAdjoint();
    }

    /** The lowest standing waves of an open chain, filled. */
    private static double standingWaves(int sites, int filled, int site) {
        return IntStream.rangeClosed(1, filled)
                .mapToDouble(k -> 2.0 / (sites + 1) * Math.pow(Math.sin(Math.PI * k * (site + 1) / (sites + 1)), 2))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e10, 1e13, 1e20, 1e100})
    void aWallLeavesTheOtherLevelsApart(double height) {
        for (double phase : new double[] {0, 0.3}) {
            FreeFermions atEnd =
                    FreeFermions.of(chain(7, phase).plus(Operator.number(6).times(height)));
            double[] expected = IntStream.range(0, 7)
                    .mapToDouble(site -> standingWaves(6, 2, site))
                    .toArray();
            assertThat(densities(atEnd.thermalState(0, -1))).containsExactly(expected, within(1e-5));
            assertThat(densities(atEnd.fermiSea(2))).containsExactly(expected, within(1e-5));

            FreeFermions boxed = FreeFermions.of(chain(20, phase)
                    .plus(Problems.sum(14, k -> Operator.number(6 + k)).times(height)));
            assertThat(Arrays.copyOf(densities(boxed.thermalState(0, -1)), 7)).containsExactly(expected, within(1e-5));

            FreeFermions between =
                    FreeFermions.of(chain(13, phase).plus(Operator.number(6).times(height)));
            assertThatThrownBy(() -> between.fermiSea(3)).hasMessageContaining("2 and 4");
            assertThat(Arrays.copyOf(densities(between.fermiSea(4)), 7)).containsExactly(expected, within(1e-5));
        }
    }

    @Test
    void anOffsetLeavesTheLevelsApart() {
        Operator raised = chain(6, 0).plus(Problems.sum(6, Operator::number).times(1e10));
        assertThat(densities(FreeFermions.of(raised).fermiSea(2))[0]).isCloseTo(standingWaves(6, 2, 0), within(1e-5));
    }

    @Test
    void aWallMakesNoZeroModes() {
        Operator paired = Operator.create(0)
                .times(Operator.create(1))
                .plusAdjoint()
                .times(0.5)
                .plus(chain(3, 0));
        FreeFermions walled = FreeFermions.of(paired.plus(Operator.number(2).times(1e12)));
        assertThat(walled.zeroModes()).isZero();
        assertThat(Arrays.copyOf(walled.energies(), 2)).containsExactly(new double[] {0.5, 1.5}, within(1e-5));
    }

    @Test
    void levelsGivenByTheirRoundedEnergiesAreStillDegenerate() {
        FreeFermions ring =
                FreeFermions.of(Problems.sum(4, k -> Operator.number(k).times(-2 * Math.cos(Math.PI * k / 2))));
        for (double temperature : new double[] {0, 1e-16}) {
            assertThat(densities(ring.thermalState(temperature, 0)))
                    .containsExactly(new double[] {1, 0.5, 0, 0.5}, within(1e-14));
        }
    }

    @Test
    void manyZeroLevelsAreDiagonalised() {
        FreeFermions bipartite = FreeFermions.of(Problems.sum(
                32 * 32, k -> Operator.hop(k / 32, 32 + k % 32).times(-1)));
        assertThat(bipartite.zeroModes()).isEqualTo(62);
        assertThat(bipartite.energies()[0]).isCloseTo(-32, within(1e-12));
        for (double density : densities(bipartite.thermalState(1, 0))) {
            assertThat(density).isCloseTo(0.5, within(1e-12));
        }
    }
}
