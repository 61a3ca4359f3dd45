package org.fermiontwa.models;

import java.io.Serializable;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.core.source64.SplitMix64;

/** An on-site energy, which adds Σ V(site, species) n to a model. It must give the same value on every call. */
@FunctionalInterface
public interface Potential extends Serializable {
    /** No potential. */
    Potential NONE = (site, species) -> 0;

    /** The energy of one species on one site. */
    double at(int site, int species);

    /** The harmonic trap curvature · |r − midpoint|². A model whose sites lie elsewhere refuses it. */
    static Potential trap(Lattice lattice, double curvature) {
        lattice.warnIfUnplaced("A trap");
        Point midpoint = lattice.midpoint();
        Arguments.finite(curvature, "The curvature");
        return CheckedPotential.on(lattice, (site, species) -> {
            Point offset = lattice.position(site).minus(midpoint);
            return curvature * offset.dot(offset);
        });
    }

    /** The tilt gradient · (r − midpoint). A model whose sites lie elsewhere refuses it. */
    static Potential tilt(Lattice lattice, Point gradient) {
        lattice.warnIfUnplaced("A tilt");
        Point midpoint = lattice.midpoint();
        return CheckedPotential.on(
                lattice, (site, species) -> gradient.dot(lattice.position(site).minus(midpoint)));
    }

    /** Independent site energies, uniform between −width and width, the same for every species and on every JDK. */
    static Potential disorder(Lattice lattice, double width, long seed) {
        Arguments.finite(width, "The disorder width");
        SplitMix64 random = new SplitMix64(seed);
        double[] energies = DoubleStream.generate(() -> width * (2 * random.nextDouble() - 1))
                .limit(lattice.sites())
                .toArray();
        return (site, species) -> energies[lattice.checked(site)];
    }

    /** The sum of two potentials. */
    default Potential plus(Potential other) {
        return CheckedPotential.of(this).plus(other);
    }

    /** This potential for one species, and 0 for the others. A model that lacks the species refuses it. */
    default Potential onlyFor(int chosen) {
        return CheckedPotential.of(this).onlyFor(chosen);
    }
}
