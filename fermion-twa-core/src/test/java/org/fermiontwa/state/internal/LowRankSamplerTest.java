package org.fermiontwa.state.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The moments that are expected follow from the one-body matrix, which the full-rank sampler's own test holds to Fock
 * space. Each of about 5000 comparisons allows 5.5 standard errors, so a new seed fails falsely about once in 5000.
 */
class LowRankSamplerTest {
    private static final int MODES = 6;
    private static final int SAMPLES = 1200;
    private static final double TEMPERATURE = 0.7;

    enum Kind {
        FOCK,
        MOSTLY_FULL,
        INDEPENDENT,
        FOCK_IN_DOUBLED_SPACE,
        FERMI_SEA,
        PAIRED,
        THERMAL,
        THERMAL_SERIES,
        PAIRED_THERMAL_SERIES,
        THERMAL_SERIES_IN_DOUBLED_SPACE
    }

    /** A state as it is sampled, and the mean point of the same state diagonalised. */
    private record Case(GaussianState state, Layout layout, Coordinates mean) {
        Sampler sampler(int columns, BlockForm.Side side) {
            return Sampler.inForms(state, layout, block -> Optional.of(new BlockForm(columns, side)), Polynomial.ZERO);
        }
    }

    private static Operator quadratic(boolean paired) {
        Random random = new Random(1);
        return Problems.sum(MODES * MODES, k -> {
                    Operator hop = Operator.create(k / MODES).times(Operator.annihilate(k % MODES));
                    Operator pair = Operator.create(k / MODES).times(Operator.create(k % MODES));
                    return hop.times(Randoms.complex(random))
                            .plus(pair.times(Randoms.complex(random)).times(paired ? 1 : 0));
                })
                .plusAdjoint()
                .times(0.2);
    }

    private static Case of(Kind kind) {
        Operator hamiltonian = quadratic(kind.name().startsWith("PAIRED"));
        GaussianState state = StateAccess.unwrap(
                switch (kind) {
                    case FOCK, FOCK_IN_DOUBLED_SPACE -> InitialState.fock(MODES, 0, 2, 5);
                    case MOSTLY_FULL -> InitialState.independent(1, 1, 0.9, 0, 0.5, 0.4);
                    case INDEPENDENT -> InitialState.independent(0.1, 0.5, 0, 1, 0.3, 0.6);
                    case FERMI_SEA -> FreeFermions.of(hamiltonian).fermiSea(3);
                    case PAIRED -> FreeFermions.of(hamiltonian).groundState();
                    default -> FreeFermions.of(hamiltonian).thermalState(TEMPERATURE, 0);
                });
        boolean doubled = kind.name().startsWith("PAIRED") || kind.name().endsWith("DOUBLED_SPACE");
        Layout layout = Layout.of(doubled ? PhaseSpace.full(MODES) : PhaseSpace.rho(MODES));
        Coordinates mean =
                new Sampler(state, layout).mean().points(Kernels.best()).apply(0);
        if (!kind.name().contains("SERIES")) {
            return new Case(state, layout, mean);
        }
        ThermalState series = ThermalState.of(symbol(hamiltonian), state.space().build(), TEMPERATURE, () -> {
                    throw new AssertionError("The state was diagonalised");
                })
                .orElseThrow();
        return new Case(state.withPieces(series), layout, mean);
    }

    private static Polynomial symbol(Operator hamiltonian) {
        return SymbolHamiltonian.of(hamiltonian, Decoupling.DIRECT, null, true).symbol();
    }

    private static List<Coordinates> samples(Sampler sampler) {
        LongFunction<Coordinates> points = sampler.random(1, false).points(Kernels.best());
        return IntStream.range(0, SAMPLES).mapToObj(points::apply).toList();
    }

    private static void assertMean(double[] values, double expected, double slack) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double error = Math.sqrt(
                        Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum())
                / values.length;
        assertThat(mean).isCloseTo(expected, within(5.5 * error + slack));
    }

    @ParameterizedTest
    @EnumSource
    void twoColumnsGiveTheMeansAndKeepADoubledBlockItsOwnImage(Kind kind) {
        Case own = of(kind);
        Layout layout = own.layout;
        List<Coordinates> samples = samples(own.sampler(2, BlockForm.Side.FEWER));
        for (int k = 0; k < layout.length(); k++) {
            int at = k;
            assertMean(
                    samples.stream().mapToDouble(point -> point.data()[at]).toArray(),
                    own.mean.data()[k],
                    1e-6);
        }
        // Setting each variable from one of its places overwrites the other.
        Coordinates again = Coordinates.zero(layout);
        again.fill(samples.get(0)::get);
        assertThat(again.data()).containsExactly(samples.get(0).data(), within(1e-12));
    }

    /** ⟨|δG_ab|²⟩ = ¼ − G_aa G_bb. A doubled block has |G_ac|² less, where c is the adjoint of b, unless that is a. */
    @ParameterizedTest
    @EnumSource
    void aColumnForEachOrbitalGivesTheVariances(Kind kind) {
        Case own = of(kind);
        Layout layout = own.layout;
        int size = layout.size(0);
        Sampler sampler = own.sampler(4 * MODES, BlockForm.Side.values()[kind.ordinal() % 2]);
        assertThat(sampler.sharesColumns(0)).isFalse();
        assertThat(sampler.mean().points(Kernels.best()).apply(0).data())
                .containsExactly(own.mean.data(), within(4 * FermiSeries.ERROR));
        List<Coordinates> samples = samples(sampler);
        double[] mean = own.mean.data();
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                int re = layout.real(0, a, b);
                int im = layout.imaginary(0, a, b);
                double expected = 0.25 - mean[layout.real(0, a, a)] * mean[layout.real(0, b, b)];
                if (layout.isDoubled(0)) {
                    int image = layout.row(-layout.ladder(0, b));
                    expected -= Math.pow(mean[layout.real(0, a, image)], 2)
                            + Math.pow(mean[layout.imaginary(0, a, image)], 2);
                    expected = a == image ? 0 : expected;
                }
                assertMean(
                        samples.stream()
                                .map(Coordinates::data)
                                .mapToDouble(x -> Math.pow(x[re] - mean[re], 2) + Math.pow(x[im] - mean[im], 2))
                                .toArray(),
                        expected,
                        1e-6);
            }
        }
    }

    @Test
    void nearOrbitalsNeverShareAColumnAndFarOnesSeldom() {
        int sites = 64;
        int columns = 8;
        // The ring's sites are numbered out of order, so only its terms tell which are near.
        int[] site = IntStream.range(0, sites).map(k -> 27 * k % sites).toArray();
        Operator ring = Problems.sum(sites, k -> Operator.hop(site[k], site[(k + 1) % sites]));
        ColumnAssignment assignment = new ColumnAssignment(
                IntStream.range(0, sites).toArray(), sites, columns, new ModeGraph(sites, List.of(symbol(ring))));
        int[] shared = new int[sites / 2];
        for (int draw = 0; draw < SAMPLES; draw++) {
            int[] column = assignment.draw(new RandomStream(0, draw));
            for (int distance = 1; distance < shared.length; distance++) {
                shared[distance] += column[site[40]] == column[site[(40 + distance) % sites]] ? 1 : 0;
            }
        }
        assertThat(shared[1] + shared[2]).isZero();
        assertThat(Arrays.stream(shared).max().orElseThrow()).isBetween(SAMPLES / columns, 2 * SAMPLES / columns);
    }

    @Test
    void theSeriesHoldsItsErrorFromHotToColdAndAtTheEdgeOfATrap() {
        for (double temperature : new double[] {100, 1, 0.05}) {
            for (double highest : new double[] {-4, -1, 4, 300}) {
                FermiSeries series = FermiSeries.on(new FermiSeries.EnergyRange(-4, highest), temperature);
                for (int j = 0; j <= 100; j++) {
                    double angle = Math.PI * j / 100;
                    double n = 1 / (1 + Math.exp((series.centre() + series.radius() * Math.cos(angle)) / temperature));
                    assertThat(sum(series.filled(), angle)).isCloseTo(Math.sqrt(n), within(FermiSeries.ERROR));
                    assertThat(Math.pow(sum(series.empty(), angle), 2)).isCloseTo(1 - n, within(2 * FermiSeries.ERROR));
                }
            }
        }
    }

    private static double sum(double[] coefficients, double angle) {
        return IntStream.range(0, coefficients.length)
                .mapToDouble(k -> coefficients[k] * Math.cos(k * angle))
                .sum();
    }
}
