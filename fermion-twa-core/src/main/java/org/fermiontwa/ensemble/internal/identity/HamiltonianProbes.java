package org.fermiontwa.ensemble.internal.identity;

import java.util.Optional;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;

/**
 * The fine probes of a Hamiltonian. Each coefficient c(t) enters by the phase ∫ c(t) w(t) dt that it gives over the
 * run, with a pseudo-random weight w. So a term shows if it can affect the motion, whatever terms stand beside it.
 */
final class HamiltonianProbes {
    /** The samples of all drives together, and the bounds on those of one. */
    private static final int ALL_SAMPLES = 1 << 20;

    private static final int FEWEST_SAMPLES = 64;
    private static final int MOST_SAMPLES = 1 << 12;

    /** Two kinds of disorder may agree in one realisation, so small Hamiltonians are probed in up to this many more. */
    private static final int MOST_REALISATIONS = 15;

    private static final int REALISATION_TERMS = 1 << 14;

    private static final int GRADIENT_SAMPLES = 4;
    /** A user's gradient may come from finite differences, whose rounding errors are about this much larger. */
    private static final double GRADIENT_ROUNDING = 1e4;

    private final ProbeSum sum = new ProbeSum();
    private final double[] times;
    private final double end;
    private final double bosonSize;

    private HamiltonianProbes(Problem problem) {
        times = problem.times();
        end = times[times.length - 1];
        bosonSize = Math.max(1, problem.state().largestBoson());
    }

    /** {@code classical} is the problem itself or, with disorder, one realisation. */
    static ProbeSum of(Problem problem, ClassicalProblem classical) {
        HamiltonianProbes probes = new HamiltonianProbes(problem);
        Optional<Polynomial> symbol = classical.symbol();
        symbol.ifPresentOrElse(terms -> probes.add(terms, false, 0), () -> probes.add(classical.hamiltonian()));
        if (problem.isDisordered()) {
            long count = Math.min(
                    MOST_REALISATIONS,
                    REALISATION_TERMS / (1 + symbol.orElseThrow().size()));
            for (int index = 1; index <= count; index++) {
                int key = index;
                FineProbes.attempt(() -> probes.add(
                        OperatorAccess.unwrap(problem.source()
                                        .realisation(RandomStream.mix(key))
                                        .quantum()
                                        .orElseThrow())
                                .polynomial(),
                        true,
                        key));
            }
        }
        return probes.sum;
    }

    private void add(Polynomial polynomial, boolean isOperator, long seed) {
        int samples = Math.max(
                FEWEST_SAMPLES,
                Math.min(MOST_SAMPLES, ALL_SAMPLES / (1 + polynomial.parts().size())));
        polynomial
                .parts()
                .forEach((drive, terms) -> add(sum, terms, integral(drive, samples), bosonSize, isOperator, seed));
    }

    /** Adds coefficients that a factor turns into pure numbers. The constant moves nothing, and is left out. */
    static void add(ProbeSum sum, Terms terms, double factor, double bosonSize, boolean isOperator, long seed) {
        Checks.checkInterrupt();
        for (int term = 0; term < terms.size(); term++) {
            long key = seed;
            double scale = terms.length(term) == 0 ? 0 : factor;
            for (int k = 0; k < terms.length(term); k++) {
                long letter = terms.variable(term, k);
                int ladder = isOperator ? (int) letter : Variable.first(letter);
                key = key(key, ladder);
                if (Ladder.isBoson(ladder)) {
                    scale *= bosonSize;
                } else if (!isOperator) {
                    key = key(key, Variable.second(letter));
                }
            }
            sum.addPure(key, scale * terms.re(term));
            sum.addPure(~key, scale * terms.im(term));
        }
    }

    /** It depends on what the ladder means, and not on how it is coded. */
    private static long key(long before, int ladder) {
        return RandomStream.mix(
                before + 4L * Ladder.mode(ladder) + (Ladder.isBoson(ladder) ? 2 : 0) + (ladder < 0 ? 1 : 0));
    }

    /**
     * The midpoint rule on cells that are spread evenly over the outputs, however uneven those are in time. A cell is
     * cut at the drive's breakpoints, so that each declared pulse and jump shows.
     */
    private double integral(Drive drive, int cells) {
        double[] breakpoints = drive.breakpoints();
        double integral = 0;
        double from = 0;
        for (int cell = 0, next = 0; cell < cells; cell++) {
            double place = (cell + 1.0) * times.length / cells;
            int output = (int) Math.ceil(place) - 1;
            double edge =
                    times[output] - (output + 1 - place) * (times[output] - (output == 0 ? 0 : times[output - 1]));
            while (from < edge) {
                Checks.checkInterrupt();
                while (next < breakpoints.length && breakpoints[next] <= from) {
                    next++;
                }
                double to = next < breakpoints.length ? Math.min(edge, breakpoints[next]) : edge;
                integral += ProbeSum.weight(cell) * (to - from) * drive.value((from + to) / 2);
                from = to;
            }
        }
        return integral;
    }

    /** Code has no terms, but each entry of its gradient acts as a coefficient does. */
    private void add(WeylHamiltonian code) {
        Layout layout = Layout.of(code.space());
        PhasePoint point = PhaseSpaceAccess.point(Coordinates.probe(layout, 0));
        long[] variables = layout.generators().stream().mapToLong(Variable::of).toArray();
        for (int sample = 0; sample < GRADIENT_SAMPLES; sample++) {
            int seed = sample;
            FineProbes.attempt(() -> {
                Coordinates field = PhaseSpaceAccess.unwrap(code.gradient(point, end * (seed + 0.5) / GRADIENT_SAMPLES))
                        .in(layout);
                for (long variable : variables) {
                    long key = key(seed, Variable.first(variable));
                    key = Variable.isBoson(variable) ? key : key(key, Variable.second(variable));
                    Complex phase = field.get(variable).multiply(end);
                    sum.addPure(key, phase.getReal(), GRADIENT_ROUNDING);
                    sum.addPure(~key, phase.getImaginary(), GRADIENT_ROUNDING);
                }
            });
        }
    }
}
