package org.fermiontwa.exact.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Timeline;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.internal.ComplexVectors;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;

/**
 * A system with jumps in Fock space, which follows the Lindblad equation
 *
 * <pre>dρ/dt = −i[H(t), ρ] + Σ γ(t) (L ρ L† − ½ {L†L, ρ}).</pre>
 *
 * Where H conserves a sum of occupations and each L changes it by a definite amount, no coherence between its values
 * arises. So ρ is held in {@link DensityBlocks}, the right side is a {@link Liouvillian} for each drive, and {@link
 * DrivenSeries} sums the solution. Not thread-safe.
 */
final class OpenProblem implements FockProblem {
    /** A smaller trace would be lost in the error of the series. */
    private static final double LEAST_TRACE = 1e-3;

    private final Problem problem;
    private final Workers workers;
    private final Polynomial hamiltonian;
    private final List<Jump> jumps;

    /** H − (i/2) Σ γ L†L. */
    private final Polynomial effectiveTerms;

    private final MixedState initial;
    private final int vectors;
    private final HilbertSpace space;
    private final DrivenOperator effective;
    private final List<FockOperator> jumpOperators;
    private final DensityBlocks blocks;

    /** A negative {@code bosonCutoff} means that none was given. */
    OpenProblem(Problem problem, int bosonCutoff, Workers workers) {
        this.problem = problem;
        this.workers = workers;
        LadderSum sum = ClosedProblem.hamiltonian(problem);
        problem.requireJumpsFit();
        problem.observables().forEach((name, quantity) -> {
            if (quantity.twoTimes().findAny().isPresent()) {
                problem.requireClosed("The exact value of the two-time observable '" + name + "'");
            }
        });
        hamiltonian = sum.polynomial();
        jumps = problem.jumps().list();
        List<Polynomial> operators = new ArrayList<>();
        List<Polynomial> conserving = new ArrayList<>(List.of(hamiltonian));
        Polynomial.Builder terms = new Polynomial.Builder().add(hamiltonian, 1, 0);
        for (Jump jump : jumps) {
            Polynomial operator = OperatorAccess.unwrap(jump.operator()).polynomial();
            Polynomial square = square(operator);
            operators.add(operator);
            conserving.add(square);
            terms.part(jump.modulation()).add(square.staticTerms(), 0, -jump.rate() / 2);
        }
        effectiveTerms = terms.build();

        initial = new MixedState(problem, bosonCutoff);
        Sectors sectors = initial.sectors(conserving, operators, sum.species(), bosonCutoff);
        // One more than the series holds is the scratch space of the Liouvillian.
        vectors = 1 + (effectiveTerms.isConstantInTime() ? DrivenSeries.STEADY_VECTORS : DrivenSeries.VECTORS);
        DensityBlocks.requireRoom(sectors.numbers().stream().mapToDouble(sectors.factors()::size), vectors);
        space = HilbertSpace.of(sectors, vectors);
        effective = compile(effectiveTerms);
        jumpOperators = jumps.stream()
                .map(jump -> new FockOperator(jump.terms(), space, workers))
                .toList();
        DisjointSets coherent = new DisjointSets(space.dimension());
        initial.forEach(this::compile, (vector, weight) -> {
            int[] support = DensityBlocks.support(vector);
            Arrays.stream(support).forEach(state -> coherent.join(state, support[0]));
        });
        blocks = new DensityBlocks(coherent, effective, jumpOperators, vectors);
    }

    /** L†L. */
    static Polynomial square(Polynomial terms) {
        Operator operator = OperatorAccess.operator(new LadderSum(terms, List.of()));
        return OperatorAccess.unwrap(operator.adjoint().times(operator)).polynomial();
    }

    private DrivenOperator compile(Polynomial polynomial) {
        return DrivenOperator.of(polynomial, space, workers);
    }

    @Override
    public int dimension() {
        return space.dimension();
    }

    @Override
    public double bytes() {
        return HilbertSpace.BYTES_PER_AMPLITUDE * vectors * blocks.entries();
    }

    @Override
    public ExactValues solve(DoubleConsumer progress) {
        Expectations observables = new Expectations(problem, compile(hamiltonian), this::compile, blocks::mean);
        double tolerance = problem.integration().tolerance();
        Timeline timeline = Timeline.of(problem.times(), effectiveTerms, new double[0], tolerance);
        // An error of ε in the entries of ρ, as a vector, moves a mean by at most ε √dimension times the operator's
        // norm.
        DrivenSeries series = series(tolerance / Math.sqrt(dimension()) / timeline.end());
        double[] values = new double[observables.size() * problem.times().length];
        double[] density = start();
        double lostAtStart = initial.lost(normalise(density));
        double kept = 1;
        double atCutoff = blocks.weight(space.statesAtCutoff(), density);
        if (timeline.outputAt(0) == 0) {
            observables.measure(0, density, values, 0);
        }
        for (Segment segment : timeline.segments()) {
            density = series.evolve(density, segment, time -> progress.accept(time / timeline.end()));
            // The trace falls only by what jumps carry past the boson cutoff.
            kept *= normalise(density);
            atCutoff = Math.max(atCutoff, blocks.weight(space.statesAtCutoff(), density));
            int output = timeline.outputAt(segment.end());
            if (output >= 0) {
                observables.measure(segment.end(), density, values, output * observables.size());
            }
        }
        boolean truncated = space.statesAtCutoff().findAny().isPresent();
        return new ExactValues(values, Math.min(1, lostAtStart + (truncated ? atCutoff + Math.max(0, 1 - kept) : 0)));
    }

    private double[] start() {
        double[] density = new double[2 * blocks.entries()];
        initial.forEach(this::compile, (vector, weight) -> blocks.addProjector(weight, vector, density));
        return density;
    }

    /** Scales a density matrix to a trace of 1, and gives the trace that it had. */
    private double normalise(double[] density) {
        double trace = blocks.weight(IntStream.range(0, dimension()), density);
        require(trace > LEAST_TRACE, "The bosons have hardly any weight within the boson cutoff; raise the cutoff");
        ComplexVectors.scale(1 / trace, density);
        return trace;
    }

    private DrivenSeries series(double errorRate) {
        double[] scratch = new double[2 * blocks.entries()];
        List<Drive> drives = new ArrayList<>();
        List<Liouvillian> parts = new ArrayList<>();
        for (int d = 0; d < effective.drives().size(); d++) {
            Drive drive = effective.drives().get(d);
            List<FockMatrix> driven = IntStream.range(0, jumps.size())
                    .filter(k -> jumps.get(k).modulation().equals(drive))
                    .mapToObj(k -> FockMatrix.of(
                            jumpOperators.get(k), Math.sqrt(jumps.get(k).rate()), dimension()))
                    .toList();
            // A rate is refused wherever the series finds it negative.
            drives.add(
                    driven.isEmpty() || drive.isConstant() ? drive : Drive.of(time -> Jump.modulationAt(drive, time)));
            parts.add(new Liouvillian(
                    blocks, FockMatrix.of(effective.parts().get(d), 1, dimension()), driven, workers, scratch));
        }
        return new DrivenSeries(
                DrivenSeries.Evolved.DENSITY_MATRIX, drives, parts, blocks.entries(), workers, errorRate);
    }
}
