package org.fermiontwa.models;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelsTest {
    private static double groundEnergy(LatticeModel model, InitialState sector) {
        return ExactSolver.of(Simulation.of(model.hamiltonian()).from(sector)).groundEnergy();
    }

    @Test
    void modelsUseThePublicApiAlone() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.fermiontwa..internal..")
                .check(new ClassFileImporter().importPackages("org.fermiontwa.models"));
    }

    @Test
    void aPeriodicDimerHasOneBond() {
        Hubbard model = Hubbard.on(Lattice.chain(2).periodic()).withInteraction(4);
        assertThat(groundEnergy(model, model.states().neel())).isCloseTo(-0.828427124746, within(1e-11));
    }

    /** The values are from ffsim's test suite. */
    @ParameterizedTest
    @CsvSource({"false,2,-9.961978205599", "false,1,-6.615276287167", "true,2,-8.781962448006", "true,1,-0.828427124746"
    })
    void extendedHubbardHasTheKnownGroundEnergies(boolean periodic, int up, double expected) {
        Hubbard model = Hubbard.on(Lattice.chain(4).periodic(periodic))
                .withInteraction(2)
                .withNeighbourInteraction(4)
                .withPotential((site, spin) -> -3);
        InitialState sector = model.states()
                .occupied(
                        IntStream.range(0, up).toArray(), IntStream.range(up, 4).toArray());
        assertThat(groundEnergy(model, sector)).isCloseTo(expected, within(1e-11));
    }

    static Stream<Simulation> models() {
        Lattice square = Lattice.square(3, 2);
        Potential potential = Potential.trap(square, 0.3)
                .plus(Potential.tilt(square, Point.X).onlyFor(Hubbard.DOWN))
                .plus(Potential.disorder(square, 1, 5));
        Hubbard extended = Hubbard.on(square)
                .withInteraction(1)
                .withNeighbourInteraction(0.4)
                .withPotential(potential);
        SpinlessFermions spinless = SpinlessFermions.on(Lattice.honeycomb(2, 2)).withNeighbourInteraction(1);
        Hubbard driven = Hubbard.on(Hopping.nearestNeighbour(Lattice.triangular(3, 2))
                        .withFlux(0.7)
                        .plusVectorPotential(Drive.of(t -> 3 * t), Point.X))
                .withInteraction(1);
        SpinlessFermions kagome = SpinlessFermions.on(Lattice.kagome(2, 1))
                .withNeighbourInteraction(1)
                .withPotential((site, s) -> site);
        TwoChannel molecules = TwoChannel.on(Lattice.chain(3)).withDetuning(1).withCoupling(1);
        return Stream.of(
                quench(extended, extended.states().neel()),
                quench(extended, extended.states().domainWall()),
                quench(extended, extended.states().paired(0.8, 0.1)),
                quench(spinless, spinless.states().densityWave()),
                quench(driven, driven.states().fermiSea(2, 2)),
                quench(kagome, kagome.states().thermal(1, 1)),
                quench(molecules, molecules.condensate(1)),
                quench(molecules, molecules.states().fermiSea(1, 1)));
    }

    private static Simulation quench(LatticeModel model, InitialState state) {
        return Simulation.of(model.hamiltonian())
                .from(state)
                .observe("n", model.observables().density(LatticeModel.UP))
                .observe("j", model.observables().bondCurrents());
    }

    /** fTWA is right to second order in time, which at t = 0.2 and these couplings leaves under 0.004. */
    @ParameterizedTest
    @MethodSource("models")
    void eachModelFollowsTheExactSolverAtShortTimesOnAFastPath(Simulation problem) {
        Simulation simulation = problem.at(0, 0.2).antithetic().trajectories(6000);
        Result sampled = simulation.run();
        Result exact = ExactSolver.of(simulation).run();
        assertThat(sampled.solver()).containsPattern("^(split|orbital) steps");
        double change = 0;
        for (String name : exact.names()) {
            for (int k = 0; k < exact.get(name).size(); k++) {
                assertThat(sampled.get(name).mean(1, k))
                        .isCloseTo(
                                exact.get(name).mean(1, k),
                                within(5 * sampled.get(name).standardError(1, k) + 0.004));
                change = Math.max(
                        change,
                        Math.abs(exact.get(name).mean(1, k) - exact.get(name).mean(0, k)));
            }
        }
        assertThat(change).isGreaterThan(0.006);
    }

    @Test
    void aTypedInHubbardModelIsTheBuiltInOne() {
        Operator typed = Operator.hop(0, 2)
                .plus(Operator.hop(1, 3))
                .times(-1)
                .plus(Operator.number(0)
                        .times(Operator.number(1))
                        .plus(Operator.number(3).times(Operator.number(2)))
                        .times(3));
        assertThat(Hubbard.on(Lattice.chain(2)).withInteraction(3).hamiltonian())
                .isEqualTo(typed);
    }

    @Test
    void theFlavourAverageFollowsTheResolvedModel() {
        SunHubbard model = SunHubbard.on(Lattice.chain(4).periodic(), 6).withInteraction(1);
        LatticeModel one = model.oneFlavour();
        Series averaged = model.flavourAveraged(one.states().fermiSea(1))
                .observe("k", one.observables().momentumDistribution(0))
                .at(0.4)
                .antithetic()
                .trajectories(20_000)
                .run()
                .get("k");
        Series exact = ExactSolver.of(Simulation.of(model.hamiltonian())
                        .from(model.states().fermiSea(1, 1, 1, 1, 1, 1))
                        .observe("k", model.observables().momentumDistribution(0))
                        .at(0.4))
                .run()
                .get("k");
        // The two differ at relative order 1/N.
        assertThat(1 - averaged.mean(0, 0)).isCloseTo(1 - exact.mean(0, 0), within(0.25 * (1 - exact.mean(0, 0))));
    }

    @Test
    void potentialsHaveTheirStatedValues() {
        Lattice chain = Lattice.chain(1001);
        assertThat(Potential.trap(chain, 2)
                        .plus(Potential.tilt(chain, Point.X).onlyFor(1))
                        .at(503, 1))
                .isCloseTo(21, within(1e-9));
        assertThat(Potential.tilt(chain, Point.X).onlyFor(1).at(503, 0)).isZero();
        Potential disorder = Potential.disorder(chain, 3, 1);
        double[] values = IntStream.range(0, 1001)
                .mapToDouble(site -> disorder.at(site, 0))
                .toArray();
        assertThat(Arrays.stream(values).map(Math::abs).max().orElseThrow()).isBetween(2.9, 3.0);
        assertThat(Arrays.stream(values).map(x -> x * x).average().orElseThrow())
                .isCloseTo(3, within(0.4));
    }
}
