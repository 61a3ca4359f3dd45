package org.fermiontwa.examples;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.models.Syk;
import org.fermiontwa.models.TwoChannel;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;

/**
 * Prints the table of docs/large-lattices.md: how far each rank is from the full one. Arguments choose the cases by
 * name. Each case observes one number, a mean over the lattice where it can, so that the sampling error is small.
 */
public final class RankErrors {
    private static final int[] RANKS = {4, 8, 16, 32};

    private static final Lattice PLANE = Lattice.square(12, 12).periodic();

    private RankErrors() {}

    public static void main(String[] names) {
        cases().forEach((name, simulation) -> {
            if (names.length == 0 || List.of(names).contains(name)) {
                print(name, simulation.get().tolerance(1e-2));
            }
        });
    }

    private static void print(String name, Simulation simulation) {
        Series full = simulation.run().get("x");
        double size = 0;
        double error = 0;
        for (int time = 0; time < full.times().length; time++) {
            size = Math.max(size, Math.abs(full.mean(time, 0)));
            error = Math.max(error, Math.sqrt(2) * full.standardError(time, 0));
        }
        StringBuilder row = new StringBuilder(String.format(Locale.ROOT, "| %s | %.3f |", name, size));
        for (int rank : RANKS) {
            double difference = simulation.lowRank(rank).run().get("x").largestDifference(full);
            row.append(String.format(Locale.ROOT, " %.4f |", difference));
        }
        System.out.println(row.append(String.format(Locale.ROOT, " %.4f |", error)));
    }

    private static Map<String, Supplier<Simulation>> cases() {
        Map<String, Supplier<Simulation>> cases = new LinkedHashMap<>();
        Hubbard strong = Hubbard.on(PLANE).withInteraction(6);
        Hubbard weak = Hubbard.on(PLANE).withInteraction(2);
        Hubbard wide = Hubbard.on(Lattice.square(24, 22).periodic()).withInteraction(2);
        Hubbard attractive = Hubbard.on(PLANE).withInteraction(-3);
        Hubbard far = Hubbard.on(Hopping.powerLaw(PLANE, 2)).withInteraction(3);
        Hubbard stripes = strong.withInteraction(3);
        int[] columns = IntStream.range(0, PLANE.sites()).filter(i -> i % 4 < 2).toArray();
        cases.put("neel", () -> doublons(strong, strong.states().neel()));
        cases.put("stripes", () -> doublons(stripes, stripes.states().filled(columns)));
        cases.put("fermi-sea", () -> doublons(weak, weak.states().fermiSea(61, 61)));
        cases.put("thermal", () -> doublons(weak, weak.states().thermal(0.5, -0.5)));
        cases.put(
                "thermal-series",
                () -> doublons(wide, wide.states().thermal(0.5, -0.5))
                        .at(0.5, 1, 2)
                        .trajectories(100));
        cases.put(
                "bcs",
                () -> mean(
                        attractive.hamiltonian(),
                        attractive.states().paired(-1, 0),
                        PLANE.sites(),
                        i -> Operator.create(2 * i)
                                .times(Operator.create(2 * i + 1))
                                .plusAdjoint()
                                .times(0.5)));
        cases.put("p-wave", RankErrors::pWave);
        cases.put("molecules", RankErrors::molecules);
        cases.put("long-hops", () -> doublons(far, far.states().neel()));
        cases.put("coulomb", () -> coulomb(Decoupling.DIRECT));
        cases.put(
                "coulomb-exchange",
                () -> coulomb(Decoupling.EXCHANGE).at(0.5, 1).trajectories(60));
        cases.put("syk", RankErrors::syk);

        Operator wave = staggered(weak::number).times(1 / Math.sqrt(PLANE.sites()));
        Operator local = weak.number(0);
        Supplier<Simulation> warm = () -> Simulation.of(weak.hamiltonian())
                .from(weak.states().thermal(0.5, -0.5))
                .at(0.25, 0.5, 1);
        cases.put(
                "symmetric",
                () -> warm.get()
                        .observe("x", Observable.symmetricCorrelation(Observable.of(wave), wave, 0))
                        .singlePrecision()
                        .trajectories(1500));
        cases.put(
                "response",
                () -> warm.get()
                        .observe("x", Observable.response(Observable.of(wave), wave, 0))
                        .trajectories(100));
        cases.put(
                "commutator",
                () -> warm.get()
                        .observe("x", Observable.squaredCommutator(Observable.of(wave.times(12)), local, 0))
                        .trajectories(400));
        return cases;
    }

    private static Operator sum(int count, IntFunction<Operator> term) {
        Operator.Builder sum = Operator.builder();
        IntStream.range(0, count).mapToObj(term).forEach(sum::add);
        return sum.build();
    }

    private static Operator staggered(IntFunction<Operator> term) {
        return sum(PLANE.sites(), i -> term.apply(i).times((i + i / 12) % 2 == 0 ? 1 : -1));
    }

    private static Simulation mean(Operator hamiltonian, InitialState state, int count, IntFunction<Operator> term) {
        return Simulation.of(hamiltonian)
                .from(state)
                .observe("x", Observable.of(sum(count, term).times(1.0 / count)))
                .at(0.5, 1, 2, 4)
                .singlePrecision()
                .antithetic()
                .trajectories(400);
    }

    private static Simulation doublons(Hubbard model, InitialState state) {
        return mean(
                model.hamiltonian(),
                state,
                model.lattice().sites(),
                i -> Operator.number(2 * i).times(Operator.number(2 * i + 1)));
    }

    private static Operator overBonds(BiFunction<Integer, Integer, Operator> term) {
        List<Lattice.Bond> bonds = PLANE.bonds();
        return sum(
                bonds.size(), k -> term.apply(bonds.get(k).from(), bonds.get(k).to()));
    }

    private static Simulation bondDensities(Operator hamiltonian, InitialState state) {
        List<Lattice.Bond> bonds = PLANE.bonds();
        return mean(
                hamiltonian,
                state,
                bonds.size(),
                k -> Operator.number(bonds.get(k).from())
                        .times(Operator.number(bonds.get(k).to())));
    }

    /** Spinless pairs, which need a doubled block. */
    private static Simulation pWave() {
        SpinlessFermions model = SpinlessFermions.on(PLANE).withNeighbourInteraction(1);
        Operator pairs = overBonds((i, j) -> Operator.create(i)
                .times(Operator.create(j))
                .times(j - i < 12 ? Complex.ONE : Complex.I)
                .plusAdjoint());
        Operator start = model.oneBodyHamiltonian().plus(pairs.times(0.5)).plus(sum(PLANE.sites(), Operator::number));
        return bondDensities(model.hamiltonian(), FreeFermions.of(start).groundState());
    }

    private static Simulation molecules() {
        TwoChannel model = TwoChannel.on(PLANE).withCoupling(1);
        return mean(model.hamiltonian(), model.condensate(1), PLANE.sites(), Operator::bosonNumber);
    }

    private static Simulation coulomb(Decoupling decoupling) {
        SpinlessFermions model = SpinlessFermions.on(PLANE);
        int sites = PLANE.sites();
        Operator repulsion = sum(
                sites,
                i -> sum(
                        i,
                        j -> Operator.number(i)
                                .times(Operator.number(j))
                                .times(1 / PLANE.displacement(i, j).length())));
        return bondDensities(model.hamiltonian().plus(repulsion), model.states().densityWave())
                .decoupling(decoupling);
    }

    private static Simulation syk() {
        int[] filled = IntStream.range(0, 16).toArray();
        return mean(Syk.random(32, 1).hamiltonian(), InitialState.fock(32, filled), filled.length, Operator::number)
                .decoupling(Syk.TAU)
                .at(2, 4, 8)
                .trajectories(64);
    }
}
