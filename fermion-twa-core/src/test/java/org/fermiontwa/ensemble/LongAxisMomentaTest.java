package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Past the sizes of the dense transform, n_k is still that of its operator, on the same trajectories. */
class LongAxisMomentaTest {
    @Test
    void aChainOfPrimeLengthHasTheOperatorsValues() {
        theFastTransformGivesTheOperatorsValues(131, 1, "pure");
    }

    @Tag("paper")
    @ParameterizedTest
    @CsvSource({"2,127,mixed", "130,1,single", "129,1,paired"})
    void theFastTransformGivesTheOperatorsValues(int width, int height, String kind) {
        int sites = width * height;
        // The partners come first, so that a paired block holds c† of the observed modes.
        int first = kind.equals("paired") ? 1 : 0;
        Operator hamiltonian = Problems.sum(
                sites - 1,
                site -> Operator.create(first + site)
                        .times(Operator.annihilate(first + site + 1))
                        .times(new Complex(1, 0.1 * (site % 7)))
                        .plusAdjoint());
        if (first > 0) {
            hamiltonian = hamiltonian.plus(
                    Operator.create(0).times(Operator.create(1)).plusAdjoint());
        }
        double[] occupations = new double[first + sites];
        occupations[3] = 1;
        occupations[4] = kind.equals("mixed") ? 0.3 : 1;
        int[] waves = {1, sites / 2 + 6};
        List<Operator> expected = Arrays.stream(waves)
                .mapToObj(k -> {
                    Operator wave = Problems.sum(
                            sites,
                            r -> Operator.annihilate(first + r)
                                    .times(ComplexUtils.polar2Complex(
                                            1 / Math.sqrt(sites),
                                            -2
                                                    * Math.PI
                                                    * ((double) (k % width * (r % width)) / width
                                                            + (double) (k / width * (r / width)) / height))));
                    return wave.adjoint().times(wave);
                })
                .toList();
        Simulation simulation = Simulation.of(hamiltonian)
                .from(InitialState.independent(occupations))
                .observe(
                        "k",
                        Observable.momentumDistribution(
                                IntStream.range(first, first + sites).toArray(), width, height))
                .observe("expected", Observable.of(expected))
                .at(0.5)
                .tolerance(1e-3)
                .trajectories(2);
        Result result = (kind.equals("single") ? simulation.singlePrecision() : simulation).run();
        for (int k = 0; k < waves.length; k++) {
            assertThat(result.get("k").mean(0, waves[k]))
                    .isCloseTo(result.get("expected").mean(0, k), within(kind.equals("single") ? 1e-6 : 1e-11));
        }
    }
}
