package org.fermiontwa.ensemble;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.problem.Bilinears;
import org.fermiontwa.ensemble.internal.problem.MomentumGrid;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.internal.Brief;
import org.fermiontwa.internal.Facade;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.SymbolField;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A list of real quantities to average, called its components. Immutable and thread-safe. */
public final class Observable extends Facade {
    private final @Nullable String geometry;

    private final Quantity quantity;

    private Observable(Quantity quantity) {
        this(quantity, null);
    }

    private Observable(Quantity quantity, @Nullable String geometry) {
        this.quantity = quantity;
        this.geometry = geometry;
        require(quantity.size() > 0, "An observable has %s components; give at least one", quantity.size());
    }

    Quantity quantity() {
        return quantity;
    }

    /** Components computed from a point. Many threads call it at once. */
    @FunctionalInterface
    public interface PointFunction extends Serializable {
        /** The components at a point and time. */
        double[] values(PhasePoint point, double time);
    }

    /** Components computed from a whole trajectory. Many threads call it at once. */
    @FunctionalInterface
    public interface HistoryFunction extends Serializable {
        /**
         * A row of components for each output time, or a single row that stands for all of them.
         *
         * @param history the source's values on the trajectory, by output time and component
         */
        double[][] values(double[] times, double[][] history);
    }

    /** One component per Hermitian operator, each at most quartic in fermions. They are mapped like the Hamiltonian. */
    public static Observable of(List<Operator> operators) {
        for (Operator operator : operators) {
            OperatorAccess.unwrap(operator).requireEven();
            OperatorAccess.unwrap(operator).hermiticityFault().ifPresent(fault -> {
                throw new IllegalArgumentException("The observable is not Hermitian: " + fault
                        + ". Use Observable.complex for its real and imaginary parts");
            });
        }
        return new Observable(new Quantity.Operators(List.copyOf(operators)));
    }

    /** As {@link #of(List)}. */
    public static Observable of(Operator... operators) {
        return of(List.of(operators));
    }

    /** Operators that need not be Hermitian: component 2k is Re⟨O_k⟩, and 2k + 1 is Im⟨O_k⟩. */
    public static Observable complex(List<Operator> operators) {
        return of(operators.stream()
                .flatMap(operator -> Stream.of(operator.times(0.5), operator.times(new Complex(0, -0.5))))
                .map(Operator::plusAdjoint)
                .toList());
    }

    /** The occupation of each listed mode. */
    public static Observable occupations(int... modes) {
        return of(Arrays.stream(modes).mapToObj(Operator::number).toList());
    }

    /** One component per real symbol. The exact solver cannot take these. */
    public static Observable ofSymbols(List<Symbol> symbols) {
        List<Polynomial> polynomials =
                symbols.stream().map(PhaseSpaceAccess::unwrap).toList();
        polynomials.forEach(SymbolField::requireReal);
        return new Observable(new Quantity.Symbols(polynomials));
    }

    /**
     * Any function with {@code size} components. It needs the whole point, which costs modes³ per output on a fast
     * path. It is first called on probe points, to learn which variables it reads. The exact solver cannot take it.
     */
    public static Observable ofPoint(int size, PointFunction function) {
        return new Observable(new Quantity.OfPoint(size, function));
    }

    /**
     * Any function, with {@code size} components, of the values that {@code source} has on one trajectory at all output
     * times. It is first called on made-up values, for the problem's fingerprint. The exact solver cannot take it.
     */
    public static Observable ofHistory(Observable source, int size, HistoryFunction function) {
        return new Observable(new Quantity.History(source.quantity, size, function), source.geometry);
    }

    /**
     * ½⟨A(t) B(t₁) + B(t₁) A(t)⟩ for each component A of {@code a}, at the output times t from t₁ = {@code firstTime}
     * on; before t₁ it is 0. No mean is subtracted. A and B are Hermitian, and each of their terms is a constant, a
     * fermion bilinear, b or b†. {@code a} is made of operators, or is a momentum distribution.
     */
    public static Observable symmetricCorrelation(Observable a, Operator b, double firstTime) {
        return twoTime(Quantity.TwoTime.Correlator.SYMMETRIC, a, b, firstTime);
    }

    /**
     * −i⟨[A(t), B(t₁)]⟩, the change of A per ε after a kick ε B δ(t − t₁) in the Hamiltonian; before t₁ it is 0. A and
     * B are as in {@link #symmetricCorrelation}, and may also hold boson bilinears. Each distinct kick adds the cost of
     * a plain run, or of several at a tight tolerance or in a long run. The trajectories move in double precision.
     */
    public static Observable response(Observable a, Operator b, double firstTime) {
        return twoTime(Quantity.TwoTime.Correlator.RESPONSE, a, b, firstTime);
    }

    /**
     * ⟨|[A(t), B(t₁)]|²⟩, the out-of-time-order correlator; before t₁ it is 0. A and B are as in {@link
     * #symmetricCorrelation}. It costs what the {@link #response} does, and nothing beside it.
     */
    public static Observable squaredCommutator(Observable a, Operator b, double firstTime) {
        return twoTime(Quantity.TwoTime.Correlator.SQUARED_COMMUTATOR, a, b, firstTime);
    }

    private static Observable twoTime(Quantity.TwoTime.Correlator kind, Observable a, Operator b, double firstTime) {
        return new Observable(Bilinears.pair(kind, a.quantity, b, firstTime), a.geometry);
    }

    /** The Hamiltonian itself; with disorder, that of each realisation. */
    public static Observable energy() {
        return new Observable(new Quantity.Energy());
    }

    /**
     * n_k = (1/V) Σ exp(ik·(r − r′)) ⟨c†_r c_r′⟩ for modes on a grid of the given shape. Mode x + Lx·y of the list lies
     * at (x, y), and component kx + Lx·ky has k = 2π(kx/Lx, ky/Ly).
     */
    public static Observable momentumDistribution(int[] modes, int... shape) {
        return momentumDistribution(List.of(modes), shape);
    }

    /** The sum of n_k over several such lists of modes, such as one for each site of a unit cell. */
    public static Observable momentumDistribution(List<int[]> sublattices, int... shape) {
        require(!sublattices.isEmpty(), "There are no lists of modes; give at least one");
        return new Observable(new Quantity.Momenta(
                sublattices.stream().map(modes -> grid(modes, shape)).toList()));
    }

    private static MomentumGrid grid(int[] modes, int[] shape) {
        require(
                shape.length > 0
                        && Arrays.stream(shape).allMatch(length -> length > 0)
                        && Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b) == modes.length
                        && Arrays.stream(modes).map(Ladder::fermion).distinct().count() == modes.length,
                "%s modes do not fill a grid of shape %s; list one distinct mode per point",
                modes.length,
                Arrays.toString(shape));
        return new MomentumGrid(modes.clone(), shape.clone());
    }

    /**
     * Names the geometry that the mode numbers refer to. A simulation refuses this observable if its Hamiltonian was
     * {@linkplain Operator#builtFor built for} others alone.
     */
    public Observable builtFor(String name) {
        return new Observable(quantity, Objects.requireNonNull(name, "The geometry is null; name one"));
    }

    /** A disordered problem is judged by its first realisation. */
    void requireFits(String name, Problem problem) {
        if (geometry == null) {
            return;
        }
        Set<String> geometries = problem.realisation(problem.sampling().seed(), 0)
                .source()
                .quantum()
                .map(hamiltonian -> OperatorAccess.unwrap(hamiltonian).geometries())
                .orElse(Set.of());
        require(
                geometries.isEmpty() || geometries.contains(geometry),
                "Observable '%s' was built for %s, and the Hamiltonian for %s; take both from one model",
                name,
                geometry,
                String.join(" and ", geometries));
    }

    /** The number of components. */
    public int size() {
        return quantity.size();
    }

    /** The number of components, and what they are. */
    @Override
    public String toString() {
        return "Observable of " + Brief.count(size(), "component") + ": " + quantity.inWords();
    }
}
