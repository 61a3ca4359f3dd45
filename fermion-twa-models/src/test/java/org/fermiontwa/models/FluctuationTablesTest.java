package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.weyl.Decoupling;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Gaussian fluctuations against an independent NumPy program, whose table has seven decimals. */
class FluctuationTablesTest {
    private static final double[] TIMES = {1, 2, 4, 8};

    private static void assertMatches(String name, Simulation simulation) throws IOException {
        Result result = simulation.at(TIMES).fluctuations();
        List<String[]> rows;
        try (InputStream table = FluctuationTablesTest.class.getResourceAsStream("/fluctuations.csv")) {
            rows = new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(","))
                    .filter(row -> row[0].equals(name))
                    .toList();
        }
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

    @Test
    void aFermiSea() throws IOException {
        Hubbard ring = Hubbard.on(Lattice.chain(10).periodic()).withInteraction(1);
        assertMatches(
                "sea",
                Simulation.of(ring.hamiltonian())
                        .from(ring.states().fermiSea(3, 3))
                        .observe("n", ring.observables().momentumDistribution(0))
                        .observe("d", ring.observables().doubleOccupancy()));
    }

    @Test
    void aNeelState() throws IOException {
        Hubbard chain = Hubbard.on(Lattice.chain(10)).withInteraction(1);
        assertMatches(
                "neel",
                Simulation.of(chain.hamiltonian())
                        .from(chain.states().neel())
                        .observe("n", chain.observables().density(0))
                        .observe("d", chain.observables().doubleOccupancy()));
    }

    @Test
    @Tag("paper")
    void spinlessFermionsInThePairingDecoupling() throws IOException {
        SpinlessFermions ring =
                SpinlessFermions.on(Lattice.chain(14).periodic()).withNeighbourInteraction(1);
        assertMatches(
                "t-v",
                Simulation.of(ring.hamiltonian())
                        .decoupling(Decoupling.PAIRING)
                        .from(ring.states().fermiSea(7))
                        .observe("n", ring.observables().momentumDistribution(0)));
    }
}
