package org.fermiontwa.examples;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.examples.cli.SykOptions;
import org.fermiontwa.examples.commands.FeshbachRamp;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.models.Point;
import org.fermiontwa.models.Potential;
import org.fermiontwa.models.SunHubbard;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;

/** The problems that the benchmarks time. Those from TYPED_IN on are variations of EXPANSION. */
public enum Workload {
    EXPANSION(() -> expansion(nearest(12))),
    LONG_RANGE(() -> expansion(Hubbard.on(Hopping.powerLaw(square(12), 1)).withInteraction(3))
            .at(2)),
    FERMI_10(Workload::fermiQuench),

    SYK(() -> new SykOptions().simulation(new SykOptions().hamiltonian()).at(8)),
    FESHBACH(() -> FeshbachRamp.simulation(
                    square(10).periodic(), model -> model.states().fermiSea(59, 59), 10)
            .at(10)),
    T_J(CustomProblems::tJ),
    CORRELATED_HOPPING(CustomProblems::correlatedHopping),
    BOND_PHONONS(CustomProblems::bondPhonons),
    BOSE_FERMI(CustomProblems::boseFermi),
    REDUCED_BCS(CustomProblems::reducedBcs),
    CAVITY(CustomProblems::cavity),
    FREE(() -> CustomProblems.fromNeel(
                    Hubbard.on(square(8)).withPotential(Potential.disorder(square(8), 2, 1)), Operator.ZERO)
            .at(100)),
    TYPED_IN(() -> expansion(nearest(12), typedIn())),
    DISORDER(() -> expansion(nearest(12).withPotential(Potential.disorder(square(12), 2, 1)))),
    EXTENDED(() -> expansion(nearest(12).withNeighbourInteraction(1))),
    FLUX(() -> expansion(
            Hubbard.on(Hopping.nearestNeighbour(square(12)).withFlux(1)).withInteraction(3))),
    PEIERLS(() -> expansion(
            Hubbard.on(Hopping.nearestNeighbour(square(12)).plusVectorPotential(Drive.of(StrictMath::sin), Point.X))
                    .withInteraction(3))),
    TRIANGULAR(() -> expansion(Hubbard.on(Lattice.triangular(12, 12)).withInteraction(3))),
    EXPANSION_AT_100_TIMES(() -> expansion(nearest(12)).until(1.5, 100)),
    RESPONSE(() -> expansion(nearest(12))
            .observe(
                    "response",
                    Observable.response(
                            nearest(12).observables().density(Hubbard.UP), Operator.number(2 * (3 + 12 * 6)), 0))),
    DEPHASING(() -> expansion(nearest(12)).jumps(nearest(12).jumps().dephasing(), 0.1)),
    LOSS(() -> expansion(nearest(12)).jumps(nearest(12).jumps().loss(), 0.1)),
    EXPANSION_20(() -> expansion(nearest(20))),
    EXPANSION_40(() -> expansion(nearest(40)));

    private final Supplier<Simulation> simulation;

    Workload(Supplier<Simulation> simulation) {
        this.simulation = simulation;
    }

    Simulation simulation() {
        return simulation.get();
    }

    private static Lattice square(int side) {
        return Lattice.square(side, side);
    }

    private static Hubbard nearest(int side) {
        return Hubbard.on(square(side)).withInteraction(3);
    }

    private static Simulation expansion(Hubbard model) {
        return expansion(model, model.hamiltonian());
    }

    private static Simulation expansion(Hubbard model, Operator hamiltonian) {
        int half = model.lattice().shape()[0] / 2;
        return Simulation.of(hamiltonian)
                .from(model.states().filled(model.lattice().centre(half, half)))
                .observe(
                        "n",
                        Observable.occupations(IntStream.range(0, model.modes()).toArray()))
                .at(1.5);
    }

    private static Operator typedIn() {
        Operator.Builder sum = Operator.builder();
        for (int mode = 0; mode < 288; mode++) {
            sum.add(mode % 24 < 22 ? Operator.hop(mode, mode + 2).times(-1) : Operator.ZERO);
            sum.add(mode < 264 ? Operator.hop(mode, mode + 24).times(-1) : Operator.ZERO);
            sum.add(
                    mode % 2 == 0
                            ? Operator.number(mode)
                                    .times(Operator.number(mode + 1))
                                    .times(3)
                            : Operator.ZERO);
        }
        return sum.build();
    }

    private static Simulation fermiQuench() {
        SunHubbard model = SunHubbard.on(square(10).periodic(), 2).withInteraction(1);
        LatticeModel flavour = model.oneFlavour();
        return model.flavourAveraged(flavour.states().fermiSea(25))
                .observe("n", flavour.observables().density())
                .observe("n_k", flavour.observables().momentumDistribution(0))
                .at(5);
    }
}
