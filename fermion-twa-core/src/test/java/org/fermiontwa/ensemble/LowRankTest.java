package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statistical comparisons allow 5 standard errors, so a new seed fails falsely about once in 10,000. */
class LowRankTest {
    private static final int SITES = 12;

    @TempDir
    Path folder;

    private static InitialState alternating(int modes) {
        return InitialState.fock(
                modes, IntStream.range(0, modes / 2).map(k -> 2 * k).toArray());
    }

    private static Operator ring(int sites, Complex amplitude) {
        Operator.Builder hops = Operator.builder();
        IntStream.range(0, sites).forEach(site -> hops.addOneBody((site + 1) % sites, site, amplitude));
        return hops.build().plusAdjoint();
    }

    private static Simulation chain(double interaction) {
        Operator densities = Problems.sum(SITES - 1, i -> Operator.number(i).times(Operator.number(i + 1)));
        return Simulation.of(ring(SITES, Complex.MINUS_ONE).plus(densities.times(interaction)))
                .from(alternating(SITES))
                .observe("n", Problems.occupations(SITES))
                .at(0.5, 1)
                .tolerance(1e-3)
                .trajectories(24);
    }

    private static void assertAgrees(Series sampled, Series exact) {
        for (int time = 0; time < 2; time++) {
            for (int k = 0; k < exact.size(); k++) {
                assertThat(sampled.profile(time)[k])
                        .isCloseTo(exact.profile(time)[k], within(5 * sampled.standardError(time, k) + 2e-3));
            }
        }
    }

    @Test
    void aStateThatNeedsNoMoreColumnsRunsAsWithout() {
        for (InitialState state : new InitialState[] {
            alternating(SITES), FreeFermions.of(ring(SITES, Complex.ONE)).thermalState(1, 0)
        }) {
            Simulation full = chain(1).from(state);
            double[] expected = Problems.numbers(full.run());
            assertThat(Problems.numbers(full.lowRank(SITES / 2).run())).isEqualTo(expected);
            assertThat(Problems.numbers(full.lowRank(SITES / 2 - 1).run())).isNotEqualTo(expected);
        }
        assertThat(Problems.numbers(chain(1).lowRank(1).meanField())).isEqualTo(Problems.numbers(chain(1).meanField()));
    }

    /** The Hamiltonian is quadratic, so the mean-field run is exact. */
    @Test
    void drivesDisorderBosonsPairsAndSinglePrecisionKeepExactMeans() {
        Simulation everything = Simulation.ofDisorder(
                        seed -> {
                            Random random = new Random(seed);
                            return ring(SITES, Complex.MINUS_ONE)
                                    .times(Drive.of(time -> 1 + time))
                                    .plus(Problems.sum(
                                            SITES, i -> Operator.number(i).times(random.nextGaussian())))
                                    .plus(Operator.bosonNumber(0));
                        },
                        100)
                .from(alternating(SITES).withCoherentBosons(Complex.ONE))
                .observe("n", Problems.occupations(SITES))
                .observe("x", Observable.of(Operator.createBoson(0).plusAdjoint()))
                .at(0.5, 1)
                .tolerance(1e-3)
                .trajectories(400)
                .lowRank(2);
        Result sampled = everything.antithetic().singlePrecision().run();
        Result exact = everything.meanField();
        // Both average over the same four realisations, so only the noise of 200 pairs is left, about 0.02.
        assertThat(sampled.get("n").largestDifference(exact.get("n"))).isBetween(1e-4, 0.1);
        assertThat(sampled.get("x").largestDifference(exact.get("x"))).isLessThan(2e-3);
    }

    @Test
    void theGeneralPathMovesTheSameSamples() {
        Simulation low = chain(2).lowRank(3).trajectories(2);
        assertThat(low.run()
                        .get("n")
                        .largestDifference(
                                low.propagation(Propagation.GENERAL).run().get("n")))
                .isLessThan(3e-3);
    }

    @Test
    void theRankIsStoredAndOtherRanksNeitherMergeNorResume() throws IOException {
        Simulation low = chain(1).lowRank(3);
        Path file = folder.resolve("run.npz");
        Checkpoint.at(file).run(low.trajectories(9), RunOptions.defaults().threads(1));
        Result stored = ResultFiles.load(file);
        assertThatThrownBy(() -> stored.merge(low.lowRank(4).trajectories(9, 11).run()))
                .hasMessageContaining("ranks (3 and 4)");
        assertThatThrownBy(() -> Checkpoint.at(file).run(chain(1), RunOptions.defaults()))
                .hasMessageContaining("ranks");
        assertThat(Problems.numbers(
                        Checkpoint.at(file).run(low, RunOptions.defaults().threads(1))))
                .isEqualTo(Problems.numbers(low.run(RunOptions.defaults().threads(3))));
        assertThat(low.toString()).contains("rank 3");
    }

    /** On a ring with the hopping −exp(iθ), the levels are −2 cos(k − θ). */
    @Test
    void aLargeThermalStateHasTheFermiDistributionAndSurvivesSerialisation() throws Exception {
        int sites = 600;
        double twist = 0.4;
        Operator hopping = ring(sites, new Complex(-Math.cos(twist), -Math.sin(twist)));
        Operator number = Problems.sum(sites, Operator::number).times(1.0 / sites);
        Operator bond = ring(sites, Complex.ONE).times(1.0 / sites);
        Simulation thermal = Simulation.of(hopping)
                .from(FreeFermions.of(hopping).thermalState(0.4, 0.7))
                .observe("means", Observable.of(number, bond))
                .at(0)
                .antithetic()
                .trajectories(16)
                .lowRank(8);
        double[] expected = new double[2];
        for (int m = 0; m < sites; m++) {
            double k = 2 * Math.PI * m / sites;
            double n = 1 / (1 + Math.exp((-2 * Math.cos(k - twist) - 0.7) / 0.4));
            expected[0] += n / sites;
            expected[1] += 2 * Math.cos(k) * n / sites;
        }
        Result result = thermal.run();
        assertThat(result.get("means").profile(0)).containsExactly(expected, within(1e-3));
        assertThat(Problems.numbers(copy(thermal).run())).isEqualTo(Problems.numbers(result));
        Simulation warmer = thermal.from(FreeFermions.of(hopping).thermalState(0.41, 0.7));
        assertThatThrownBy(() -> result.merge(warmer.trajectories(16, 18).run()))
                .hasMessageContaining("initial states");
    }

    private static Simulation copy(Simulation simulation) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(simulation);
        }
        return (Simulation) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    /** The response is linear in the one-body matrix, so a quadratic Hamiltonian keeps its mean exact. */
    @Test
    void aResponseKeepsItsMean() {
        Simulation free =
                chain(0).observe("chi", Observable.response(Problems.occupations(SITES), Operator.hop(0, 1), 0));
        assertAgrees(
                free.lowRank(2).trajectories(400).run().get("chi"),
                free.meanField().get("chi"));
    }

    @Test
    void whatALowRankCannotGiveIsRefused() {
        int sites = 40;
        Simulation far = Simulation.of(ring(sites, Complex.ONE))
                .from(alternating(sites))
                .observe(
                        "nn",
                        Observable.of(IntStream.range(0, sites)
                                .mapToObj(i -> Operator.number(0).times(Operator.number(i)))
                                .toList()))
                .at(0)
                .trajectories(2)
                .lowRank(4);
        assertThat(Arrays.stream(far.run().get("nn").profile(0)).skip(1).sum()).isCloseTo(19, within(1e-9));
        assertThatThrownBy(() -> far.decoupling(Decoupling.EXCHANGE).run())
                .hasMessageContainingAll("'nn'", "lowRank", "distance");
        assertThatThrownBy(() -> far.lowRank(0)).hasMessageContaining("at least 1");
    }

    /** With every spin along x, each correlation of S^x between two sites is ¼. */
    @Test
    void transverseSpinCorrelationsNeedTheSitesAsSpecies() {
        int sites = 40;
        int[] spinOfMode = IntStream.range(0, 2 * sites).map(mode -> mode % 2).toArray();
        int[] siteOfMode = IntStream.range(0, 2 * sites).map(mode -> mode / 2).toArray();
        IntFunction<Operator> spinX =
                site -> Operator.hop(2 * site, 2 * site + 1).times(0.5);
        Operator mean = Problems.sum(sites - 1, i -> spinX.apply(0).times(spinX.apply(i + 1)))
                .times(1.0 / (sites - 1));
        Simulation polarised = Simulation.of(Problems.hubbard(sites, 0).withSpecies(spinOfMode))
                .from(FreeFermions.of(Problems.sum(sites, spinX).times(-1)).groundState())
                .at(0)
                .trajectories(40)
                .lowRank(4);
        assertThatThrownBy(() -> polarised.observe("xx", Observable.of(mean)).run())
                .hasMessageContaining("each site a species");
        Series onSites = polarised
                .observe("xx", Observable.of(mean.withSpecies(siteOfMode)))
                .run()
                .get("xx");
        assertThat(onSites.mean(0, 0)).isCloseTo(0.25, within(5 * onSites.standardError(0, 0) + 1e-12));
        assertThat(onSites.standardError(0, 0)).isLessThan(0.005);
    }

    /** The whole matrices of the general path would take 96 GB. */
    @Test
    void theStartAloneOfALargeLatticeIsReadFromItsOrbitals() {
        int sites = 20_000;
        Result start = Simulation.of(ring(sites, Complex.ONE))
                .from(alternating(sites))
                .observe("n", Observable.occupations(0, 1))
                .at(0)
                .lowRank(2)
                .trajectories(2)
                .run();
        assertThat(start.get("n").profile(0)).containsExactly(new double[] {1, 0}, within(1e-12));
    }

    @Test
    void aRunThatIsTooLargeSaysToLowerTheRank() {
        int sites = 40_000;
        Operator hopping = ring(sites, Complex.ONE);
        Simulation large = Simulation.of(hopping)
                .from(alternating(sites))
                .observe("n", Observable.occupations(0))
                .at(1);
        assertThatThrownBy(large::run).hasMessageContaining("lowRank(32)");
    }
}
