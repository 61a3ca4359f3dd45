package org.fermiontwa.models;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.operator.Operator;
import org.hipparchus.complex.Complex;

/**
 * The usual observables of a lattice model. Unless said otherwise, component i belongs to site i. For connected
 * correlations and variances, combine them with {@link Result#derive}. A simulation of a model with other
 * species, or whose sites lie elsewhere, refuses them. Immutable and thread-safe.
 */
public final class LatticeObservables {
    /** The heap that one entry of a density matrix takes in a run: two operators, and their symbols. */
    private static final double BYTES_PER_ENTRY = 1500;

    private final LatticeModel model;

    LatticeObservables(LatticeModel model) {
        this.model = model;
    }

    private Observable own(Observable observable) {
        return observable.builtFor(model.geometry());
    }

    private Observable perSite(IntFunction<Operator> operator) {
        return own(Observable.of(model.perSite(operator).toList()));
    }

    private int[] modes(int species) {
        return IntStream.range(0, model.lattice().sites())
                .map(site -> model.mode(site, species))
                .toArray();
    }

    /** n_i, of all species together. */
    public Observable density() {
        return perSite(model::number);
    }

    /** n_i of one species. */
    public Observable density(int species) {
        return own(Observable.occupations(modes(species)));
    }

    /** n_i↑ n_i↓. */
    public Observable doubleOccupancy() {
        return perSite(model::doubleOccupancy);
    }

    /** S^z_i = (n_i↑ − n_i↓)/2. */
    public Observable magnetisation() {
        return magnetisation(Point.Z);
    }

    /** axis · S_i. */
    public Observable magnetisation(Point axis) {
        return perSite(site -> model.spin(site, axis));
    }

    /**
     * n_k of one species, by kx + Lx·ky, on a regular lattice. With several sites to a cell, it is the sum over them,
     * and so over the bands.
     */
    public Observable momentumDistribution(int species) {
        int[] shape = model.lattice().shape();
        int perCell = model.lattice().sites() / Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        int[] modes = modes(species);
        return own(Observable.momentumDistribution(
                IntStream.range(0, perCell)
                        .mapToObj(site -> IntStream.range(0, modes.length / perCell)
                                .map(cell -> modes[perCell * cell + site])
                                .toArray())
                        .toList(),
                shape));
    }

    /** ⟨c†_i c_j⟩ of one species: the real part at 2(i · sites + j), and the imaginary part after it. */
    public Observable oneBodyDensityMatrix(int species) {
        int[] modes = modes(species);
        Arguments.fitsHeap(
                BYTES_PER_ENTRY * modes.length * modes.length,
                "The one-body density matrix of " + modes.length + " sites",
                "give the entries that you need to Observable.complex");
        return own(Observable.complex(Arrays.stream(modes)
                .boxed()
                .flatMap(a ->
                        Arrays.stream(modes).mapToObj(b -> Operator.create(a).times(Operator.annihilate(b))))
                .toList()));
    }

    /** ⟨c_i↓ c_i↑⟩: the real part at 2i, and the imaginary part after it. */
    public Observable pairingAmplitude() {
        return own(Observable.complex(
                model.perSite(site -> model.createPair(site).adjoint()).toList()));
    }

    /** ⟨n_origin n_i⟩, of all species together. */
    public Observable densityCorrelations(int origin) {
        return perSite(site -> model.number(origin).times(model.number(site)));
    }

    /** ⟨S_origin · S_i⟩. */
    public Observable spinCorrelations(int origin) {
        // The components share one declaration of the species, which is as long as the lattice.
        Operator declared = model.withSpecies(Operator.ZERO);
        return perSite(site -> model.exchange(origin, site, 1).plus(declared));
    }

    /**
     * One component: the fermions on the given sites, less those elsewhere, over the total number {@code particles}. A
     * spin model logs a warning, since its fermions move only if hopping is added.
     */
    public Observable imbalance(int[] sites, double particles) {
        if (model.isSpinModel()) {
            model.lattice()
                    .warn("The fermions of a spin model stay on their sites unless you add hopping, so their imbalance"
                            + " cannot change. Observe magnetisation(), or give Observable.of a sum of"
                            + " spin(site, Point.Z) with the signs that you want");
        }
        Arguments.require(
                Arguments.finite(particles, "The particle number") > 0,
                "The particle number is %s; give a positive one",
                particles);
        Set<Integer> chosen =
                Arrays.stream(sites).mapToObj(model.lattice()::checked).collect(Collectors.toSet());
        return own(Observable.of(LatticeModel.sum(
                model.perSite(site -> model.number(site).times((chosen.contains(site) ? 1 : -1) / particles)))));
    }

    /** One component: the total particle current along a direction, Peierls phases included. */
    public Observable current(Point direction) {
        model.lattice().warnIfUnplaced("A current along a direction");
        warnIfNothingFlows();
        return own(Observable.of(model.hopping.sum(step -> new Complex(0, direction.dot(step)), model.species())));
    }

    /** The particle current along each of {@link Lattice#bonds}, from its lower site to its higher. */
    public Observable bondCurrents() {
        warnIfNothingFlows();
        return own(Observable.of(model.lattice().bonds().stream()
                .map(bond -> model.hopping.sum(Stream.of(bond), step -> Complex.I, model.species()))
                .toList()));
    }

    private void warnIfNothingFlows() {
        if (model.isSpinModel()) {
            model.lattice()
                    .warn("The particle currents of a spin model are 0. For a spin current, give Observable.of the"
                            + " products of spin(site, axis) that you want");
        }
    }
}
