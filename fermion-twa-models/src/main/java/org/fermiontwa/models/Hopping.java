package org.fermiontwa.models;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.hipparchus.complex.Complex;

/**
 * The kinetic term −Σ (J_ij exp(iθ_ij) c†_j c_i + h.c.), over each pair of sites once, where θ_ij is the line integral
 * of the vector potential from i to j. Where several images of j are equally near across a periodic boundary, they
 * share J equally, each with its own phase. Immutable and thread-safe.
 */
public final class Hopping implements Serializable {
    /** The heap that one term takes at the peak of building a Hamiltonian. */
    private static final double BYTES_PER_TERM = 200;

    private final Lattice lattice;
    private final Range range;
    private final Coupling amplitude;
    private final double field;
    private final List<Uniform> potentials;

    /** Which pairs are coupled, and how strongly. */
    private sealed interface Range extends Serializable {}

    /** J = 1 on the bonds, and {@code ratio} on the second neighbours. */
    private record Neighbours(Set<Lattice.Bond> second, double ratio) implements Range {}

    private record PowerLaw(double exponent) implements Range {}

    private record Uniform(Drive strength, Point direction) implements Serializable {
        /** The projection on a step, rounded so that parallel steps give the same number. */
        double along(Point step) {
            double length = direction.length();
            double scale = length > 0 && length < 1e-3 ? 1e13 / length : 1e13;
            return Math.rint(scale * direction.dot(step)) / scale + 0.0;
        }
    }

    private Hopping(Lattice lattice, Range range, Coupling amplitude, double field, List<Uniform> potentials) {
        this.lattice = lattice;
        this.range = range;
        this.amplitude = amplitude;
        this.field = field;
        this.potentials = potentials;
    }

    /** J = 1 on every bond. */
    public static Hopping nearestNeighbour(Lattice lattice) {
        return new Hopping(lattice, new Neighbours(Set.of(), 0), Coupling.of(1), 0, List.of());
    }

    /** J = 1/r^exponent between all sites, with r the distance to the nearest image. */
    public static Hopping powerLaw(Lattice lattice, double exponent) {
        Arguments.require(
                Arguments.finite(exponent, "The hopping exponent") >= 0,
                "The hopping exponent is %s; give 0 or more",
                exponent);
        if (exponent != 0) {
            lattice.warnIfUnplaced("A power law");
        }
        return new Hopping(lattice, new PowerLaw(exponent), Coupling.of(1), 0, List.of());
    }

    /**
     * Sets J = ratio between second neighbours: the sites at the shortest distance that is longer than every bond.
     * Distances within 1% count as equal, so positions may be rounded. The ratio is t′/t, and the amplitude and the
     * phases act on both.
     */
    public Hopping withSecondNeighbours(double ratio) {
        Arguments.finite(ratio, "The ratio of second-neighbour hopping");
        Arguments.require(
                range instanceof Neighbours,
                "A power law already reaches the second neighbours; start from nearestNeighbour");
        Set<Lattice.Bond> second = new LinkedHashSet<>(ratio == 0 ? List.of() : lattice.secondNeighbours());
        Arguments.require(
                ratio == 0 || !second.isEmpty(),
                "No two sites are further apart than a bond, so there are no second neighbours;"
                        + " use a larger lattice, or give a graph its positions");
        return new Hopping(lattice, new Neighbours(second, ratio), amplitude, field, potentials);
    }

    /** Sets the factor in front of every J. */
    public Hopping withAmplitude(double value) {
        return withAmplitude(value, Drive.ONE);
    }

    /** Sets the factor in front of every J to value · drive(t). */
    public Hopping withAmplitude(double value, Drive drive) {
        return new Hopping(lattice, range, new Coupling(value, drive), field, potentials);
    }

    /**
     * Sets a uniform magnetic field along z, as the phase gained anticlockwise around unit area. On a torus the total
     * must be a multiple of 2π.
     */
    public Hopping withFlux(double phasePerArea) {
        Arguments.finite(phasePerArea, "The flux");
        if (phasePerArea != 0) {
            lattice.warnIfUnplaced("A flux");
        }
        Point origin = lattice.position(0);
        Point last = lattice.position(lattice.sites() - 1).minus(origin);
        Arguments.require(
                phasePerArea == 0
                        || last.length() == 0
                        || IntStream.range(0, lattice.sites())
                                .anyMatch(site -> Math.abs(lattice.position(site)
                                                .minus(origin)
                                                .cross(last))
                                        > 1e-9),
                "The sites lie on a line, and enclose no flux;"
                        + " to thread a ring, use plusVectorPotential(Drive.ONE, Point.X.times(phasePerLength))");
        List<Point> periods = lattice.periods();
        double area = periods.size() < 2 ? 0 : Math.abs(periods.get(0).cross(periods.get(1)));
        double quanta = phasePerArea * area / (2 * Math.PI);
        Arguments.require(
                Math.abs(quanta - Math.rint(quanta)) < 1e-9,
                "The torus holds %s flux quanta; give a flux that is a multiple of %s, or open an axis",
                quanta,
                2 * Math.PI / area);
        return new Hopping(lattice, range, amplitude, phasePerArea, potentials);
    }

    /**
     * Adds the uniform vector potential strength(t) · direction: a Peierls phase, as from an electric field or a twist.
     * With {@link Drive#ONE} or another constant drive, the Hamiltonian counts as constant.
     */
    public Hopping plusVectorPotential(Drive strength, Point direction) {
        lattice.warnIfUnplaced("A vector potential");
        return new Hopping(
                lattice,
                range,
                amplitude,
                field,
                Stream.concat(potentials.stream(), Stream.of(new Uniform(strength, direction)))
                        .toList());
    }

    /** The lattice. */
    public Lattice lattice() {
        return lattice;
    }

    /** The coupled pairs; it refuses them if the heap cannot hold so many terms for each. */
    private Stream<Lattice.Bond> pairs(int termsPerPair) {
        double pairs = range instanceof Neighbours near
                ? lattice.bonds().size() + near.second.size()
                : lattice.sites() * (lattice.sites() - 1.0) / 2;
        Arguments.fitsHeap(
                BYTES_PER_TERM * pairs * termsPerPair,
                "Hopping between " + (long) pairs + " pairs of sites",
                "use fewer sites");
        return range instanceof Neighbours near
                ? Stream.concat(lattice.bonds().stream(), near.second.stream())
                : lattice.allPairs();
    }

    /** J of a pair, without the amplitude. */
    private double strength(Lattice.Bond pair) {
        if (range instanceof Neighbours near) {
            return near.second.contains(pair) ? near.ratio : 1;
        }
        return StrictMath.pow(lattice.displacement(pair.from(), pair.to()).length(), -((PowerLaw) range).exponent);
    }

    boolean hasPhases() {
        return field != 0 || !potentials.isEmpty();
    }

    /** Σ J · term over all pairs, with no phases. */
    Operator weighted(Function<Lattice.Bond, Operator> term, int termsPerPair) {
        return amplitude.times(LatticeModel.sum(
                pairs(termsPerPair).map(pair -> term.apply(pair).times(strength(pair)))));
    }

    /** Σ weight(step) J exp(iθ) c†_to c_from + h.c. over all pairs, for each of {@code species} species. */
    Operator sum(Function<Point, Complex> weight, int species) {
        // A phase that depends on time has a cosine and a sine.
        return sum(pairs(2 * species * (potentials.isEmpty() ? 1 : 2)), weight, species);
    }

    /** The same over some pairs. */
    Operator sum(Stream<Lattice.Bond> pairs, Function<Point, Complex> weight, int species) {
        // Parallel pairs have the same time dependence, and so share their drives.
        Map<List<Double>, Operator.Builder> byProjection = new LinkedHashMap<>();
        pairs.forEach(pair -> {
            List<Point> steps = lattice.displacements(pair);
            double strength = strength(pair);
            Map<List<Double>, Complex> shares = new LinkedHashMap<>();
            for (Point step : steps) {
                double angle = magneticPhase(pair, step);
                Complex share = weight.apply(step).multiply(new Complex(StrictMath.cos(angle), StrictMath.sin(angle)));
                shares.merge(projections(step), share, Complex::add);
            }
            shares.forEach((projections, share) -> {
                Operator.Builder forward = byProjection.computeIfAbsent(projections, key -> Operator.builder());
                Complex value = share.divide(steps.size()).multiply(strength);
                for (int s = 0; s < species; s++) {
                    forward.addOneBody(species * pair.to() + s, species * pair.from() + s, value);
                }
            });
        });
        Operator.Builder sum = Operator.builder();
        byProjection.forEach((projections, forward) -> sum.add(withPeierlsPhase(forward.build(), projections)));
        return amplitude.times(sum.build().plusAdjoint());
    }

    private List<Double> projections(Point step) {
        return potentials.isEmpty()
                ? List.of()
                : potentials.stream().map(uniform -> uniform.along(step)).toList();
    }

    private Operator withPeierlsPhase(Operator forward, List<Double> projections) {
        if (projections.stream().allMatch(projection -> projection == 0)) {
            return forward;
        }
        List<Drive> strengths = potentials.stream().map(Uniform::strength).toList();
        double[] breakpoints = strengths.stream()
                .flatMapToDouble(drive -> Arrays.stream(drive.breakpoints()))
                .toArray();
        Drive.Shape phase = time -> {
            double sum = 0;
            for (int k = 0; k < strengths.size(); k++) {
                sum += projections.get(k) * strengths.get(k).value(time);
            }
            return sum;
        };
        return forward.timesPhase(
                strengths.stream().allMatch(Drive::isConstant)
                        ? Drive.constant(phase.at(0))
                        : Drive.of(phase, breakpoints));
    }

    /** The symmetric gauge, and for a pair that wraps, the gauge change that maps the image back. */
    private double magneticPhase(Lattice.Bond pair, Point step) {
        if (field == 0) {
            return 0;
        }
        Point from = lattice.position(pair.from());
        Point to = lattice.position(pair.to());
        Point wrap = from.plus(step).minus(to);
        List<Point> periods = lattice.periods();
        double torus = periods.size() < 2 ? 0 : periods.get(0).cross(periods.get(1));
        double corner =
                torus == 0 ? 0 : wrap.cross(periods.get(1)) * periods.get(0).cross(wrap) / torus;
        return field / 2 * (from.cross(step) - wrap.cross(to) - corner);
    }

    /** The line that a model with this hopping gives as its {@code toString}. */
    String describe(String model, String parameters, Potential potential) {
        return model + ": " + parameters + (potential.equals(Potential.NONE) ? "" : ", a potential") + ", " + this;
    }

    /** The amplitude, the range, the phases and the lattice. */
    @Override
    public String toString() {
        String reach = range instanceof Neighbours near
                ? (near.ratio == 0 ? "" : ", J'/J = " + Coupling.inWords(near.ratio))
                : " / r^" + Coupling.inWords(((PowerLaw) range).exponent);
        return "J = " + amplitude + reach + (field == 0 ? "" : ", flux " + Coupling.inWords(field))
                + (potentials.isEmpty() ? "" : ", a vector potential") + "; " + lattice;
    }
}
