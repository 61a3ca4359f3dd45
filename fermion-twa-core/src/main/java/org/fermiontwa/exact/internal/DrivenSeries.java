package org.fermiontwa.exact.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Timeline;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Drive;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * Solves i dψ/dt = Σ_d f_d(t) H_d ψ by a Taylor series in time, where ψ is a state vector, or a density matrix and the
 * H_d are {@link Liouvillian}s. Over a step h each drive is a polynomial Σ_j f_dj s^j in s = (t − t₀)/h, and
 * ψ = exp(−iEhs) Σ_n ψ_n s^n obeys
 *
 * <pre>ψ_(n+1) = −ih/(n + 1) · (Σ_d H_d Σ_j f_dj ψ_(n−j) − E ψ_n),</pre>
 *
 * for any reference energy E. Unlike that of a Magnus step, its order grows with the accuracy asked for. Not
 * thread-safe.
 */
final class DrivenSeries {
    /** What ψ is, which decides E. */
    enum Evolved {
        /** E is chosen to make the series short. */
        STATE_VECTOR,
        /** E is 0. Any other would give terms that are not Hermitian, on which a Liouvillian is wrong. */
        DENSITY_MATRIX
    }

    private static final int HIGHEST_DEGREE = 7;
    /** The vectors that a step holds if no drive varies, and otherwise. */
    static final int STEADY_VECTORS = 6;

    static final int VECTORS = STEADY_VECTORS + HIGHEST_DEGREE;

    /** Steps are lengthened until the series has about this order, past which its terms grow too large. */
    private static final int BEST_ORDER = 34;

    private static final int HIGHEST_ORDER = 55;
    /** Terms that grow larger cancel with a loss of digits. */
    private static final double LARGEST_TERM = 3e3;

    /** The factor on a step whose order was above the best. */
    private static final double SHRINK = 0.9;

    /** The largest factor on a step whose order was below the best. */
    private static final double MOST_GROWTH = 1.5;

    /**
     * The most that one step changes E h. The last term of order n goes as the n-th power of a level's distance from E,
     * so a change of 1/(2n) of that distance shifts the balance between the two ends of the spectrum without
     * overturning it. At the best order, the distance times h is about 10.
     */
    private static final double REFERENCE_MOVE = 0.15;

    /** The largest eigenvalue of a sum of many local terms is about three times their root mean square. */
    private static final double LARGEST_OVER_TYPICAL = 3;

    /** No accuracy beyond rounding is asked of a unit vector, or of a polynomial through the values of a drive. */
    private static final double VECTOR_ROUNDING = 1e-15;

    private static final double FIT_ROUNDING = 1e-11;

    /** A fit is compared with its drive at the ends of this many equal parts of the step. */
    private static final int FIT_CHECKS = 16;

    /** A drive that needs steps below this part of the time has a jump there. */
    private static final double SHORTEST_STEP = 1e-12;

    private final Evolved evolved;
    private final List<Drive> drives;
    private final double[] breakpoints;
    private final List<? extends LinearMap> parts;
    private final Workers workers;
    private final double errorRate;
    private final double[][] recent;
    private final double[] mixed;
    private final double scale;
    private double step;

    /** How far E lies above the mean energy of the vector. */
    private double offset;

    /** {@code errorRate} is the error allowed per unit of time. */
    DrivenSeries(
            Evolved evolved,
            List<Drive> drives,
            List<? extends LinearMap> parts,
            int dimension,
            Workers workers,
            double errorRate) {
        this.evolved = evolved;
        this.drives = drives;
        breakpoints = drives.stream()
                .map(Drive::breakpoints)
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        this.parts = parts;
        this.workers = workers;
        this.errorRate = errorRate;
        recent = new double[2 + (drives.stream().allMatch(Drive::isConstant) ? 0 : HIGHEST_DEGREE)][2 * dimension];
        mixed = HilbertSpace.randomVector(dimension);
        parts.forEach(part -> part.addTo(1, mixed, recent[0]));
        scale = LARGEST_OVER_TYPICAL * ComplexVectors.norm(recent[0]) + 1e-100;
        step = 1 / scale;
    }

    /** The vector at the end of a segment. It leaves the given one as it is, and reports the times on the way. */
    double[] evolve(double[] state, Segment segment, DoubleConsumer reached) {
        Timeline.requireFeasible(scale * (segment.end() - segment.start()), segment.end());
        if (Arrays.binarySearch(breakpoints, segment.start()) >= 0) {
            // After a declared jump the spectrum may be quite another, and an old offset would shorten the steps.
            offset = 0;
        }
        double[] current = state;
        double time = segment.start();
        while (time < segment.end()) {
            double left = segment.end() - time;
            double h = left / Math.ceil(left / step);
            double[] sum = current.clone();
            int order = sum(sum, segment, time, h);
            if (order < 0) {
                step = h / 2;
                if (step < SHORTEST_STEP * segment.end()) {
                    throw new ArithmeticException(
                            "A drive is not smooth near t = " + time + "; declare a breakpoint there");
                }
                continue;
            }
            current = sum;
            time = h < left ? time + h : segment.end();
            reached.accept(time);
            step = order > BEST_ORDER
                    ? SHRINK * h
                    : Math.max(step, h * Math.min(MOST_GROWTH, (double) BEST_ORDER / order));
        }
        return current;
    }

    /** Adds the series to ψ₀ in place, and gives its order; or -1 if the step is too long. */
    private int sum(double[] state, Segment segment, double time, double h) {
        double allowed = Math.max(VECTOR_ROUNDING, errorRate * h);
        List<double[]> fits = drives.stream()
                .map(drive -> fit(drive, segment, time, h, allowed / (h * scale)))
                .toList();
        if (fits.stream().anyMatch(fit -> fit.length == 0)) {
            return -1;
        }
        int degree = fits.stream().mapToInt(fit -> fit.length - 1).max().orElse(0);
        System.arraycopy(state, 0, term(0), 0, state.length);
        double energy = 0;
        for (int n = 0, small = 0; n < HIGHEST_ORDER; n++) {
            double[] next = term(n + 1);
            workers.forRanges(next.length, (from, to) -> Arrays.fill(next, from, to, 0));
            for (int d = 0; d < fits.size(); d++) {
                addPart(parts.get(d), fits.get(d), n);
            }
            if (n == 0 && evolved == Evolved.STATE_VECTOR) {
                energy = ComplexVectors.dot(term(0), next).getReal() + offset;
            }
            double norm = finish(n, energy, h / (n + 1), state);
            if (!(norm < LARGEST_TERM)) {
                return -1;
            }
            small = norm < allowed ? small + 1 : 0;
            if (small >= 2 && n > degree) {
                if (evolved == Evolved.STATE_VECTOR) {
                    turn(state, -energy * h);
                    offset += n > BEST_ORDER / 2 ? REFERENCE_MOVE * side(term(n), next, norm) / h : 0;
                }
                return n;
            }
        }
        return -1;
    }

    /**
     * Whether the levels that make the series long lie above E (1), below it (−1), or between. For a state near the
     * bottom of the spectrum they are the highest ones, although those hold almost no weight.
     */
    private static double side(double[] last, double[] next, double nextNorm) {
        double norms = ComplexVectors.norm(last) * nextNorm;
        return norms > 0 ? -ComplexVectors.dot(last, next).getImaginary() / norms : 0;
    }

    /** Gives the phase back, which matters where two vectors are compared. */
    private static void turn(double[] state, double angle) {
        double cos = StrictMath.cos(angle);
        double sin = StrictMath.sin(angle);
        for (int k = 0; k < state.length; k += 2) {
            double re = cos * state[k] - sin * state[k + 1];
            state[k + 1] = sin * state[k] + cos * state[k + 1];
            state[k] = re;
        }
    }

    /** Adds H_d Σ_j f_dj ψ_(n−j) to the next term. */
    private void addPart(LinearMap part, double[] fit, int n) {
        if (fit.length == 1) {
            part.addTo(fit[0], term(n), term(n + 1));
            return;
        }
        workers.forRanges(mixed.length, (from, to) -> {
            Arrays.fill(mixed, from, to, 0);
            for (int j = 0; j < fit.length && j <= n; j++) {
                Kernels.best().arrays().addScaled(mixed, from, fit[j], term(n - j), from, to - from);
            }
        });
        part.addTo(1, mixed, term(n + 1));
    }

    /** ψ_(n+1) ← −i factor (ψ_(n+1) − E ψ_n), which is added to the sum; gives its norm. */
    private double finish(int n, double energy, double factor, double[] sum) {
        double[] last = term(n);
        double[] next = term(n + 1);
        return Math.sqrt(workers.sumOverRanges(next.length, (from, to) -> {
            double squares = 0;
            for (int k = from; k < to; k += 2) {
                double re = factor * (next[k + 1] - energy * last[k + 1]);
                double im = -factor * (next[k] - energy * last[k]);
                next[k] = re;
                next[k + 1] = im;
                sum[k] += re;
                sum[k + 1] += im;
                squares += re * re + im * im;
            }
            return squares;
        }));
    }

    private double[] term(int n) {
        return recent[n % recent.length];
    }

    /** The lowest-degree interpolation at Chebyshev nodes that is accurate enough; empty if there is none. */
    private static double[] fit(Drive drive, Segment segment, double time, double h, double accuracy) {
        DoubleUnaryOperator f = s -> drive.value(segment.inside(time + s * h));
        for (int degree = 0; degree <= HIGHEST_DEGREE; degree++) {
            int count = degree + 1;
            double[] nodes = IntStream.range(0, count)
                    .mapToDouble(k -> (1 - Math.cos(Math.PI * (k + 0.5) / count)) / 2)
                    .toArray();
            double[] values = Arrays.stream(nodes).map(f).toArray();
            double[] fit = degree == 0 ? values : new PolynomialFunctionLagrangeForm(nodes, values).getCoefficients();
            PolynomialFunction polynomial = new PolynomialFunction(fit);
            double allowed = Math.max(accuracy, FIT_ROUNDING * Math.abs(values[0]));
            if (IntStream.rangeClosed(0, FIT_CHECKS)
                    .mapToDouble(k -> (double) k / FIT_CHECKS)
                    .allMatch(s -> Math.abs(polynomial.value(s) - f.applyAsDouble(s)) <= allowed)) {
                return fit;
            }
        }
        return new double[0];
    }
}
