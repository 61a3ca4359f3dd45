package org.fermiontwa.examples;

import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.annihilateBoson;
import static org.fermiontwa.operator.Operator.bosonNumber;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.createBoson;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.hipparchus.complex.Complex;

/** Hamiltonians that are no built-in model, written term by term as a user would. */
final class CustomProblems {
    private static final Lattice GRID = Lattice.square(8, 8);

    private CustomProblems() {}

    private static Operator sum(int count, IntFunction<Operator> term) {
        Operator.Builder sum = Operator.builder();
        IntStream.range(0, count).mapToObj(term).forEach(sum::add);
        return sum.build();
    }

    private static Operator overBonds(BiFunction<Integer, Integer, Operator> term) {
        List<Lattice.Bond> bonds = GRID.bonds();
        return sum(
                bonds.size(), k -> term.apply(bonds.get(k).from(), bonds.get(k).to()));
    }

    private static Simulation watchingAll(Operator hamiltonian, InitialState state) {
        return Simulation.of(hamiltonian)
                .from(state)
                .observe(
                        "n",
                        Observable.occupations(IntStream.range(0, state.modes()).toArray()));
    }

    private static InitialState everyOther(int modes) {
        return InitialState.fock(
                modes, IntStream.range(0, modes / 2).map(k -> 2 * k).toArray());
    }

    static Simulation fromNeel(Hubbard model, Operator extra) {
        return watchingAll(model.hamiltonian().plus(extra), model.states().neel());
    }

    /** S_i·S_j is half the swap of two spins, less n_i n_j/4. */
    static Simulation tJ() {
        Operator exchange = overBonds((i, j) -> sum(4, k -> {
            int s = k / 2;
            int t = k % 2;
            Operator swap = create(2 * i + s)
                    .times(annihilate(2 * i + t))
                    .times(create(2 * j + t))
                    .times(annihilate(2 * j + s));
            return swap.times(0.5)
                    .minus(number(2 * i + s).times(number(2 * j + t)).times(0.25));
        }));
        return fromNeel(Hubbard.on(GRID), exchange.times(0.4)).until(2, 10);
    }

    static Simulation correlatedHopping() {
        Operator assisted = overBonds((i, j) ->
                sum(2, s -> number(2 * i + 1 - s).plus(number(2 * j + 1 - s)).times(hop(2 * i + s, 2 * j + s))));
        return fromNeel(Hubbard.on(GRID).withInteraction(1), assisted.times(0.1))
                .at(2);
    }

    static Simulation bondPhonons() {
        int sites = 40;
        IntFunction<Operator> position = site -> createBoson(site).plusAdjoint();
        Operator bonds = sum(
                sites - 1,
                site -> hop(site, site + 1)
                        .times(position.apply(site + 1)
                                .minus(position.apply(site))
                                .times(0.2)
                                .minus(Operator.constant(1))));
        return watchingAll(
                        bonds.plus(sum(sites, Operator::bosonNumber)),
                        everyOther(sites).withEmptyBosons(sites))
                .until(5, 10);
    }

    static Simulation boseFermi() {
        int sites = GRID.sites();
        Operator kinetic = overBonds(
                (i, j) -> createBoson(i).times(annihilateBoson(j)).plusAdjoint().plus(hop(i, j)));
        Operator contact = sum(
                sites, i -> bosonNumber(i).times(0.1).plus(number(i).times(0.4)).times(bosonNumber(i)));
        InitialState state = InitialState.fock(sites, GRID.sublattice(0))
                .withCoherentBosons(Collections.nCopies(sites, Complex.ONE).toArray(Complex[]::new));
        return watchingAll(contact.minus(kinetic), state).until(2, 10);
    }

    static Simulation reducedBcs() {
        int levels = 60;
        Operator band = sum(2 * levels, mode -> number(mode).times((2 * (mode / 2) + 1.0) / levels - 1));
        Operator pairs = sum(levels, k -> create(2 * k).times(create(2 * k + 1)));
        Operator hamiltonian = band.minus(pairs.times(pairs.adjoint()).times(1.0 / levels))
                .withSpecies(
                        IntStream.range(0, 2 * levels).map(mode -> mode % 2).toArray());
        InitialState paired =
                FreeFermions.of(band.minus(pairs.plusAdjoint().times(0.3))).groundState();
        return watchingAll(hamiltonian, paired).until(10, 20);
    }

    static Simulation cavity() {
        int atoms = 200;
        Operator raising = sum(atoms, k -> create(2 * k).times(annihilate(2 * k + 1)));
        Operator hamiltonian = raising.times(annihilateBoson(0))
                .plusAdjoint()
                .times(0.03)
                .plus(sum(atoms, k -> number(2 * k)))
                .plus(bosonNumber(0));
        return watchingAll(hamiltonian, everyOther(2 * atoms).withEmptyBosons(1))
                .until(10, 20);
    }

    /** A shaken lattice, seen once in each period. */
    static Simulation floquet(int periods) {
        Hopping shaken =
                Hopping.nearestNeighbour(GRID).plusVectorPotential(Drive.of(t -> StrictMath.sin(10 * t)), Point.X);
        return fromNeel(Hubbard.on(shaken).withInteraction(1), Operator.ZERO).until(periods * Math.PI / 5, periods);
    }
}
