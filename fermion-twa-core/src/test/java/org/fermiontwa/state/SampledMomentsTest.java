package org.fermiontwa.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Generator;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.testing.Both;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Matrix;
import org.fermiontwa.testing.Randoms;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each of about 10^4 comparisons allows 5.5 standard errors, so a new seed fails falsely about once in 2000. */
class SampledMomentsTest {
    private static final int MODES = 4;
    private static final Fock FOCK = new Fock(MODES);
    private static final Map<Symbol, Matrix> QUANTISED = new HashMap<>();

    enum Kind {
        FOCK,
        SLATER,
        FERMI_SEA,
        THERMAL,
        PAIRED,
        PAIRED_THERMAL,
        SINGLET_PAIRED,
        OPEN_SHELL
    }

    private record Prepared(InitialState state, Matrix density) {}

    private static Matrix ground(Matrix hamiltonian) {
        Matrix density = hamiltonian.times(-1).exp().normalised();
        for (int k = 0; k < 16; k++) {
            density = density.times(density).normalised();
        }
        return density;
    }

    private static Prepared prepare(Kind kind, Random random) {
        Both h = FOCK.quadratic(random, kind == Kind.PAIRED || kind == Kind.PAIRED_THERMAL);
        Matrix number = IntStream.range(0, MODES)
                .mapToObj(FOCK::number)
                .reduce(Both::plus)
                .orElseThrow()
                .matrix();
        return switch (kind) {
            case FOCK -> new Prepared(InitialState.fock(MODES, 0, 2, 3), FOCK.state(0, 2, 3));
            case SLATER -> slater(random);
            case FERMI_SEA -> {
                Matrix excess = number.minus(FOCK.one().matrix().times(2));
                yield new Prepared(
                        FreeFermions.of(h.operator()).fermiSea(2),
                        ground(h.matrix().plus(excess.times(excess).times(5))));
            }
            case THERMAL, PAIRED_THERMAL ->
                new Prepared(
                        FreeFermions.of(h.operator()).thermalState(0.5, 0.2),
                        h.matrix().minus(number.times(0.2)).times(-2).exp().normalised());
            case PAIRED -> new Prepared(FreeFermions.of(h.operator()).groundState(), ground(h.matrix()));
            case SINGLET_PAIRED -> {
                Both bcs = Stream.of(
                                FOCK.create(0).times(FOCK.annihilate(2)),
                                FOCK.create(1).times(FOCK.annihilate(3)),
                                FOCK.create(0).times(FOCK.create(1)),
                                FOCK.create(2).times(FOCK.create(3)),
                                FOCK.number(0))
                        .map(term -> term.times(Randoms.complex(random)))
                        .reduce(Both::plus)
                        .orElseThrow()
                        .plusAdjoint();
                yield new Prepared(FreeFermions.of(bcs.operator()).groundState(), ground(bcs.matrix()));
            }
            case OPEN_SHELL -> {
                Both ring = IntStream.range(0, MODES)
                        .mapToObj(a -> FOCK.create(a).times(FOCK.annihilate((a + 1) % MODES)))
                        .reduce(Both::plus)
                        .orElseThrow()
                        .plusAdjoint()
                        .times(-1);
                yield new Prepared(FreeFermions.of(ring.operator()).fractionalFermiSea(2), ground(ring.matrix()));
            }
        };
    }

    private static Prepared slater(Random random) {
        Matrix generator = Matrix.zero(MODES);
        Arrays.setAll(generator.data().data, k -> random.nextGaussian());
        Matrix unitary = generator.minus(generator.adjoint()).exp();
        Complex[][] orbitals = new Complex[2][MODES];
        Matrix density = FOCK.state();
        for (int k = 0; k < 2; k++) {
            Matrix create = FOCK.zero().matrix();
            for (int mode = 0; mode < MODES; mode++) {
                orbitals[k][mode] = unitary.get(mode, k);
                create = create.plus(FOCK.create(mode).matrix().times(orbitals[k][mode]));
            }
            density = create.times(density).times(create.adjoint());
        }
        return new Prepared(InitialState.slater(MODES, orbitals), density);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void meansAndSymmetrisedProductsAreTheQuantumOnes(Kind kind) {
        checkMoments(kind, 10 + kind.ordinal(), Noise.GAUSSIAN);
        checkMoments(kind, 20 + kind.ordinal(), Noise.TWO_POINT);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aUsersNoiseGivesTheSameMoments(Kind kind) {
        checkMoments(kind, 5, random -> Math.sqrt(3) * (2 * random.nextDouble() - 1));
    }

    private static void checkMoments(Kind kind, long seed, Noise noise) {
        Prepared prepared = prepare(kind, Randoms.from(seed));
        PhaseSpace space = PhaseSpace.full(MODES);
        List<Symbol> variables = new ArrayList<>();
        for (Generator generator : space.generators()) {
            Symbol x = generator.symbol();
            assertThat(x.value(prepared.state.mean(space), 0)
                            .subtract(prepared.density.expect(FOCK.matrix(generator)))
                            .norm())
                    .isLessThan(1e-9);
            Symbol real = x.plus(x.conjugate());
            variables.add(variables.contains(real) ? x.minus(x.conjugate()).times(Complex.I) : real);
        }
        List<Symbol> moments = new ArrayList<>(variables);
        for (int a = 0; a < variables.size(); a++) {
            moments.addAll(variables.subList(a, variables.size()).stream()
                    .map(variables.get(a)::times)
                    .toList());
        }
        Series sampled = Simulation.of(Operator.ZERO)
                .from(prepared.state.withNoise(noise))
                .observe("moments", Observable.ofSymbols(moments))
                .at(0)
                .trajectories(6000)
                .seed(seed)
                .run()
                .get("moments");
        for (int k = 0; k < moments.size(); k++) {
            assertThat(sampled.mean(0, k))
                    .as("%s", moments.get(k))
                    .isCloseTo(
                            prepared.density
                                    .expect(QUANTISED.computeIfAbsent(moments.get(k), FOCK::quantise))
                                    .getReal(),
                            within(5.5 * sampled.standardError(0, k) + 1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void quarticOperatorsStartAtTheirQuantumValueInAnyDecouplingAndExactly(Kind kind) {
        Random random = Randoms.from(3);
        Prepared prepared = prepare(kind, random);
        Both observable = FOCK.hermitian(random, 2, 2, 4, 4, 4, 4, 4, 4, 4, 4);
        Simulation simulation = Simulation.of(Operator.ZERO)
                .decoupling(Randoms.decoupling(random))
                .from(prepared.state)
                .observe("o", Observable.of(observable.operator()))
                .at(0)
                .trajectories(20_000);
        double expected = prepared.density.expect(observable.matrix()).getReal();
        Series sampled = simulation.run().get("o");
        assertThat(sampled.mean(0, 0)).isCloseTo(expected, within(5.5 * sampled.standardError(0, 0)));
        assertThat(ExactSolver.of(simulation).run().get("o").mean(0, 0)).isCloseTo(expected, within(1e-9));
    }

    @Test
    void coherentBosonsArePoissonianAndFlavoursDivideTheVariance() {
        Operator n = Operator.bosonNumber(0);
        Simulation simulation = Simulation.of(Operator.ZERO)
                .from(InitialState.fock(2, 0)
                        .withCoherentBosons(new Complex(1, 1), Complex.ZERO)
                        .averagedOver(5))
                .observe("bosons", Observable.of(n, n.times(n), Operator.bosonNumber(1)))
                .observe("noise", Observable.ofSymbols(List.of(Symbol.rho(0, 1).times(Symbol.rho(1, 0)))))
                .at(0)
                .trajectories(100_000);
        Result result = simulation.run();
        double[] expected = {2, 6, 0};
        for (int k = 0; k < expected.length; k++) {
            assertThat(result.get("bosons").mean(0, k))
                    .isCloseTo(expected[k], within(5.5 * result.get("bosons").standardError(0, k)));
        }
        assertThat(result.get("noise").mean(0, 0))
                .isCloseTo(0.5 / 5, within(5.5 * result.get("noise").standardError(0, 0)));
        assertThat(simulation.meanField().get("bosons").profile(0)).containsExactly(expected, within(1e-14));
    }
}
