package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.Decoupling;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Gaussian fluctuations against an independent NumPy program, whose table has seven decimals. */
class FluctuationTablesTest {
    private static final double[] TIMES = {1, 2, 4, 8};
    private static final int SITES = 10;
    private static final int[] UP =
            IntStream.range(0, SITES).map(site -> 2 * site).toArray();
    private static final Observable DOUBLONS = Observable.of(
            Arrays.stream(UP).mapToObj(up -> number(up).times(number(up + 1))).toList());

    private static void assertMatches(String name, Simulation simulation) throws IOException {
        Result result = simulation.at(TIMES).fluctuations();
        List<String[]> rows = Problems.resource("/reference/fluctuations.csv")
                .lines()
                .map(line -> line.split(","))
                .filter(row -> row[0].equals(name))
                .toList();
        int size = result.get("n").size();
        assertThat(rows).hasSize(TIMES.length * size * result.names().size());
        for (String[] row : rows) {
            int time = Arrays.binarySearch(TIMES, Double.parseDouble(row[1]));
            int index = Integer.parseInt(row[2]);
            assertThat(result.get(index < size ? "n" : "d").mean(time, index % size))
                    .as(String.join(",", row))
                    .isCloseTo(Double.parseDouble(row[3]), within(1e-5));
        }
    }

    /** A chemical potential of −1 fills three momenta of each spin. */
    @Test
    void aFermiSea() throws IOException {
        Operator closing =
                Problems.sum(2, spin -> hop(spin, 2 * SITES - 2 + spin).times(-1));
        Operator free = Problems.hubbard(SITES, 0).plus(closing).plus(Problems.sum(2 * SITES, Operator::number));
        assertMatches(
                "sea",
                Simulation.of(Problems.hubbard(SITES, 1).plus(closing))
                        .from(FreeFermions.of(free).groundState())
                        .observe("n", Observable.momentumDistribution(UP, SITES))
                        .observe("d", DOUBLONS));
    }

    @Test
    @Tag("paper")
    void aNeelState() throws IOException {
        int[] filled =
                IntStream.range(0, SITES).map(site -> 2 * site + site % 2).toArray();
        assertMatches(
                "neel",
                Simulation.of(Problems.hubbard(SITES, 1))
                        .from(InitialState.fock(2 * SITES, filled))
                        .observe("n", Observable.occupations(UP))
                        .observe("d", DOUBLONS));
    }

    @Test
    @Tag("paper")
    void spinlessFermionsInThePairingDecoupling() throws IOException {
        int sites = 14;
        Operator ring = Problems.ring(sites);
        assertMatches(
                "t-v",
                Simulation.of(ring.plus(Problems.sum(sites, site -> number(site).times(number((site + 1) % sites)))))
                        .decoupling(Decoupling.PAIRING)
                        .from(FreeFermions.of(ring).groundState())
                        .observe(
                                "n",
                                Observable.momentumDistribution(
                                        IntStream.range(0, sites).toArray(), sites)));
    }
}
