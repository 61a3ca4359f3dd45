package org.fermiontwa.examples.accuracy;

import static org.fermiontwa.operator.Operator.annihilate;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.models.Heisenberg;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;

/** An open system that is small enough for the exact solver. It observes every occupation. */
record OpenCase(String name, Simulation simulation) {
    static final String HEADER = "| Case | t = 1 | t = 2 | t = 4 | t = 8 |\n|---|---|---|---|---|";

    static List<OpenCase> all() {
        Hubbard free = Hubbard.on(Lattice.chain(4));
        Hubbard hubbard = free.withInteraction(3);
        SpinlessFermions spinless = SpinlessFermions.on(Lattice.chain(6));
        Heisenberg spins = Heisenberg.on(Lattice.chain(6));
        Simulation doublons = of(hubbard, hubbard.states().filled(1, 2));
        List<Operator> pairLoss = IntStream.range(0, 4)
                .mapToObj(site ->
                        annihilate(free.mode(site, Hubbard.DOWN)).times(annihilate(free.mode(site, Hubbard.UP))))
                .toList();
        List<Operator> oneWayHops = IntStream.range(0, 5)
                .mapToObj(site -> Operator.create(site + 1).times(annihilate(site)))
                .toList();
        return List.of(
                new OpenCase("Hubbard, two doublons, U = 3, closed", doublons),
                new OpenCase(
                        "Hubbard, dephasing at 0.5",
                        doublons.jumps(hubbard.jumps().dephasing(), 0.5)),
                new OpenCase(
                        "Hubbard, loss at 0.5", doublons.jumps(hubbard.jumps().loss(), 0.5)),
                new OpenCase(
                        "Spinless, V = 1, fed and drained at 1",
                        of(
                                        spinless.withNeighbourInteraction(1),
                                        spinless.states().densityWave())
                                .jumps(spinless.jumps().reservoir(1, 0), 1)
                                .jumps(spinless.jumps().reservoir(0, 5), 1)),
                new OpenCase(
                        "Heisenberg, Neel, spin decay at 0.5",
                        of(spins, spins.states().neel()).jumps(spins.jumps().spinDecay(), 0.5)),
                new OpenCase(
                        "Spinless, one-way hops at 0.5",
                        of(spinless, spinless.states().filled(0, 1, 2)).jumps(oneWayHops, 0.5)),
                new OpenCase(
                        "Hubbard, Neel, U = 0, spin decay at 0.5",
                        of(free, free.states().neel()).jumps(free.jumps().spinDecay(), 0.5)),
                new OpenCase(
                        "Hubbard, Neel, U = 0, pair loss at 1",
                        of(free, free.states().neel()).jumps(pairLoss, 1)),
                new OpenCase(
                        "Hubbard, two doublons, U = 0, pair loss at 1",
                        of(free, free.states().filled(1, 2)).jumps(pairLoss, 1)));
    }

    private static Simulation of(LatticeModel model, InitialState state) {
        return Simulation.of(model.hamiltonian())
                .from(state)
                .observe(
                        "n",
                        Observable.occupations(IntStream.range(0, model.modes()).toArray()))
                .at(1, 2, 4, 8);
    }

    /** At each time, the largest error in an occupation: of fTWA, and then of Hartree–Fock. */
    static String row(String name, Simulation simulation) {
        Series exact = ExactSolver.of(simulation).run().get("n");
        Series sampled = simulation.run().get("n");
        Series gaussian = simulation.hartreeFock().get("n");
        StringBuilder row = new StringBuilder("| " + name + " |");
        for (int time = 0; time < exact.times().length; time++) {
            row.append(String.format(
                    Locale.ROOT,
                    " %.3f, %.3f |",
                    largestError(sampled, exact, time),
                    largestError(gaussian, exact, time)));
        }
        return row.toString();
    }

    private static double largestError(Series found, Series exact, int time) {
        return IntStream.range(0, exact.size())
                .mapToDouble(k -> Math.abs(found.mean(time, k) - exact.mean(time, k)))
                .max()
                .orElseThrow();
    }
}
