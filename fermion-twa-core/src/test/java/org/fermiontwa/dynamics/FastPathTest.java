package org.fermiontwa.dynamics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fermiontwa.dynamics.internal.PairRotations;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Source;
import org.fermiontwa.ensemble.internal.scheduling.Trajectories;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FastPathTest {
    @Property(tries = 25, seed = "1")
    void fastPathsFollowTheGeneralPath(@ForAll Structure structure, @ForAll long seed, @ForAll boolean alone) {
        compare(structure, Randoms.from(seed), Kernels.best(), alone);
    }

    @ParameterizedTest
    @EnumSource(Structure.class)
    void bothKernelsFollowTheGeneralPath(Structure structure) {
        compare(structure, Randoms.from(1), Kernels.plain(), structure.ordinal() % 2 == 0);
        compare(structure, Randoms.from(2), Kernels.best(), false);
    }

    /** The tolerance holds for typical variables of a typical trajectory; this takes the worst of all. */
    static void compare(Structure structure, Random random, Kernels kernels, boolean alone) {
        Simulation simulation = structure.simulation(random);
        Trajectory general =
                simulation.propagation(Propagation.GENERAL).tolerance(1e-10).trajectory(3);
        Problem problem = EnsembleAccess.unwrap(simulation.tolerance(1e-7));
        if (alone) {
            // A realisation of one trajectory has the lanes to itself.
            Operator hamiltonian = problem.source().quantum().orElseThrow();
            problem = problem.with(new Source.Disordered(seed -> hamiltonian, 1));
        }
        Trajectories exact = new Trajectories(problem, kernels);
        assertThat(exact.toString())
                .containsPattern("^(" + structure.path() + ")")
                .contains(kernels.toString());
        assertThat(Problems.distance(exact.get(3), general)).isLessThan(5e-7);
        Trajectories rounded = new Trajectories(
                problem.with(problem.integration().withTolerance(1e-4).inSinglePrecision()), kernels);
        assertThat(rounded.toString()).contains((structure.isCalibrated() ? kernels.single() : kernels).toString());
        assertThat(Problems.distance(rounded.get(3), general)).isLessThan(2e-4);

        if (structure.hasPairs()) {
            Task task = ClassicalProblem.of(EnsembleAccess.unwrap(simulation.tolerance(1e-7)), true, null)
                    .task(kernels);
            PhasePoint start = general.points().get(0);
            PhasePoint end = general.points().get(general.points().size() - 1);
            long trajectories = alone ? 1 : Long.MAX_VALUE;
            assertThat(Problems.distance(PairRotations.end(task, start, kernels, trajectories), end))
                    .isLessThan(5e-7);
            assertThat(Problems.distance(PairRotations.end(task, start, kernels.single(), trajectories), end))
                    .isLessThan(2e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5,1e-3", "3,1e-5", "3,1e-9", "20,1e-4", "20,1e-5", "20,1e-8"})
    void theToleranceHoldsOnEveryPathAtUnevenTimes(double interaction, double tolerance) {
        Simulation lattice = Simulation.of(Problems.hubbard(8, interaction)).from(InitialState.fock(16, 4, 5, 6, 7, 9));
        Simulation dense = Simulation.of(Problems.syk8().times(interaction))
                .decoupling(Decoupling.PAIRING)
                .from(InitialState.fock(8, 0, 1, 2));
        for (Simulation problem : List.of(lattice, dense)) {
            Simulation simulation = problem.at(1e-4, 0.02, 0.021, 0.6, 0.6 + 1e-13, 1);
            Trajectory reference =
                    simulation.propagation(Propagation.GENERAL).tolerance(1e-12).trajectory(0);
            for (Propagation propagation : Propagation.values()) {
                assertThat(Problems.distance(
                                simulation
                                        .propagation(propagation)
                                        .tolerance(tolerance)
                                        .trajectory(0),
                                reference))
                        .as("%s", propagation)
                        .isLessThan(2 * tolerance);
            }
        }
    }

    @Property(tries = 12, seed = "2")
    void momentaFromOrbitalsEqualThoseFromOperators(
            @ForAll long seed, @ForAll boolean pairing, @ForAll @IntRange(max = 1) int spin) {
        Random random = Randoms.from(seed);
        Operator h = Problems.hubbard(6, 1)
                .plus(Operator.create(spin)
                        .times(Operator.annihilate(spin + 6))
                        .times(Randoms.complex(random))
                        .plusAdjoint());
        int[] modes = IntStream.range(0, 6).map(site -> 2 * site + spin).toArray();
        List<Operator> momenta = IntStream.range(0, 6)
                .mapToObj(k -> Problems.sum(
                        6,
                        r -> Operator.create(modes[r])
                                .times(new Complex(0, 2 * Math.PI * (k % 3 * (r % 3) / 3.0 + k / 3 * (r / 3) / 2.0))
                                        .exp())))
                .map(create -> create.times(create.adjoint()).times(1.0 / 6))
                .toList();
        Simulation simulation = Simulation.of(h)
                .decoupling(pairing ? Decoupling.PAIRING : Decoupling.DIRECT)
                .from(Randoms.fock(random, 12))
                .observe("fast", Observable.momentumDistribution(modes, 3, 2))
                .observe("slow", Observable.of(momenta))
                .at(0.7)
                .trajectories(2);
        for (Result result : List.of(
                simulation.run(),
                simulation.propagation(Propagation.GENERAL).run(),
                ExactSolver.of(simulation).run())) {
            assertThat(result.get("fast").largestDifference(result.get("slow"))).isLessThan(1e-12);
        }
    }
}
