package org.fermiontwa.ensemble;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fermiontwa.dynamics.DivergenceException;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.Trajectory;
import org.fermiontwa.ensemble.Result.Range;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.identity.StoredMethod;
import org.fermiontwa.ensemble.internal.problem.Integration;
import org.fermiontwa.ensemble.internal.problem.Observables;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Quantity;
import org.fermiontwa.ensemble.internal.problem.Sampling;
import org.fermiontwa.ensemble.internal.problem.Source;
import org.fermiontwa.ensemble.internal.scheduling.Footprint;
import org.fermiontwa.ensemble.internal.scheduling.Run;
import org.fermiontwa.ensemble.internal.scheduling.Trajectories;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Facade;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.state.internal.StateAccess;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.jspecify.annotations.Nullable;

/**
 * A problem: a Hamiltonian, an initial state at t = 0, observables and output times, and how to sample it. The same one
 * serves fTWA, mean-field, single trajectories and the exact solver.
 *
 * <p>Trajectory i depends only on the problem, the seed and i, so on one kind of processor a seed gives the same bits
 * on any number of threads. Immutable and thread-safe: each setting returns a new simulation.
 */
public final class Simulation extends Facade {
    private static final int BYTES_PER_PART = 128;

    private final Problem problem;

    /** The calibration behind {@link #trajectory}, for as long as there is memory to spare. */
    private transient volatile @Nullable SoftReference<Trajectories> prepared;

    Simulation(Problem problem) {
        this.problem = problem;
    }

    Problem problem() {
        return problem;
    }

    /** A random Hamiltonian. Many threads call it at once. */
    @FunctionalInterface
    public interface Disorder extends Serializable {
        /** The realisation that a seed, and nothing else, determines. */
        Operator hamiltonian(long seed);
    }

    /** A Hermitian operator, in the direct decoupling and the smallest phase space that serves. */
    public static Simulation of(Operator hamiltonian) {
        OperatorAccess.unwrap(hamiltonian).requireHamiltonian();
        return new Simulation(Problem.of(new Source.OfOperator(hamiltonian, null)));
    }

    /** A classical Hamiltonian. One made from an operator brings its decoupling, and can be solved exactly too. */
    public static Simulation of(WeylHamiltonian hamiltonian) {
        Source.Fixed source = Source.of(hamiltonian);
        return new Simulation(Problem.of(source).with(source.decoupling()));
    }

    /**
     * A disorder average: each {@code trajectoriesPerRealisation} consecutive trajectories share a new Hamiltonian, and
     * count as one sample in the errors. Mean-field and exact runs average over the same realisations.
     */
    public static Simulation ofDisorder(Disorder disorder, int trajectoriesPerRealisation) {
        require(
                trajectoriesPerRealisation >= 1,
                "There are %s trajectories per realisation; give at least 1",
                trajectoriesPerRealisation);
        return new Simulation(Problem.of(new Source.Disordered(disorder, trajectoriesPerRealisation)));
    }

    /**
     * Opens the system: adds rate · (L ρ L† − ½ {L†L, ρ}) to dρ/dt. So {@code jump(annihilate(a), rate)} empties a mode
     * as exp(−rate · t). A rate of 0 changes nothing.
     *
     * <p>L is a fermion bilinear, or linear in c, or in c†, or in bosons. A non-Hermitian bilinear, such as pair loss,
     * cannot empty a state in fTWA, and a run warns of that; only the decay of a spin ½ that stays in place is followed
     * exactly. A drive f(t) on all of L multiplies the rate by f².
     *
     * @throws IllegalArgumentException if the rate is negative, or L has another form
     */
    public Simulation jump(Operator operator, double rate) {
        return jumps(List.of(Checks.given(operator)), rate);
    }

    /** As {@link #jump(Operator, double)}, with a rate that depends on time. A run refuses it where it is negative. */
    public Simulation jump(Operator operator, Drive rate) {
        return jumps(List.of(Checks.given(operator)), rate);
    }

    /** A {@link #jump(Operator, double) jump} for each operator, all at one rate. */
    public Simulation jumps(List<Operator> operators, double rate) {
        return jumps(operators, rate, Drive.ONE);
    }

    /** A {@link #jump(Operator, Drive) jump} for each operator, all at one rate that depends on time. */
    public Simulation jumps(List<Operator> operators, Drive rate) {
        return jumps(operators, 1, Checks.given(rate));
    }

    private Simulation jumps(List<Operator> operators, double rate, Drive modulation) {
        List<Jump> added = operators.stream()
                .flatMap(operator -> Jump.of(operator, rate, modulation).stream())
                .toList();
        return new Simulation(problem.with(problem.jumps().plus(added)));
    }

    /** How quartic operators, in the Hamiltonian and the observables, become symbols. */
    public Simulation decoupling(Decoupling decoupling) {
        Objects.requireNonNull(decoupling, "The decoupling is null; give one");
        return new Simulation(problem.with(decoupling));
    }

    /** The state at t = 0, which also fixes the number of modes. */
    public Simulation from(InitialState state) {
        return new Simulation(problem.with(StateAccess.unwrap(state)));
    }

    /** Adds an observable under a new name. */
    public Simulation observe(String name, Observable observable) {
        require(
                !name.isBlank() && name.indexOf('\0') < 0,
                "An observable's name is blank or holds a NUL; give a readable one");
        Map<String, Quantity> observables =
                Observables.plus(problem.observables(), name, EnsembleAccess.unwrap(observable));
        observable.requireFits(name, problem);
        return new Simulation(problem.withObservables(observables));
    }

    /** The output times: ascending, from 0 up. The evolution starts at 0, listed or not. */
    public Simulation at(double... times) {
        require(times.length > 0, "There are no output times; give at least one");
        for (int k = 0; k < times.length; k++) {
            require(
                    Checks.finite(times[k], "An output time") >= 0,
                    "The output time %s is negative; start at 0 or later",
                    times[k]);
            if (k > 0) {
                require(
                        times[k] > times[k - 1],
                        "The output time %s follows %s; give them in increasing order, each once",
                        times[k],
                        times[k - 1]);
            }
        }
        // Adding 0 turns -0.0 into 0.0.
        return new Simulation(
                problem.withTimes(Arrays.stream(times).map(time -> time + 0.0).toArray()));
    }

    /** The output times 0, end/intervals, ..., end. */
    public Simulation until(double end, int intervals) {
        require(intervals >= 1, "There are %s intervals; give at least 1", intervals);
        Footprint.requireTimes(intervals + 1L);
        return at(IntStream.rangeClosed(0, intervals)
                .mapToDouble(k -> k == intervals ? end : end * k / intervals)
                .toArray());
    }

    /** Trajectories 0 to count − 1. The default is 1000. */
    public Simulation trajectories(long count) {
        require(count >= 1, "There are %s trajectories; give at least 1", count);
        return trajectories(0, count);
    }

    /** Trajectories first to end − 1, such as one job's share. */
    public Simulation trajectories(long first, long end) {
        Range range = new Range(first, end);
        return with(problem.sampling().withRange(range.first(), range.end()));
    }

    /**
     * This simulation's trajectories cut into consecutive parts, whose results {@link Result#merge} to its own. No
     * antithetic pair or realisation is cut, so there may be fewer parts than asked for.
     */
    public List<Simulation> split(int parts) {
        require(parts >= 1, "There are %s parts; give at least 1", parts);
        problem.requireWholeGroups();
        long groups = (problem.sampling().end() - problem.sampling().first()) / problem.groupSize();
        long count = Math.min(parts, groups);
        Checks.fitsHeap((double) count * BYTES_PER_PART, "Splitting into " + count + " parts");
        long[] edges = LongStream.rangeClosed(0, count)
                .map(k -> problem.sampling().first()
                        + problem.groupSize() * (groups / count * k + Math.min(k, groups % count)))
                .toArray();
        return IntStream.range(1, edges.length)
                .mapToObj(k -> trajectories(edges[k - 1], edges[k]))
                .toList();
    }

    /** The seed of all noise and disorder. The default is 0. */
    public Simulation seed(long seed) {
        return with(problem.sampling().withSeed(seed));
    }

    /**
     * Gives trajectories 2k and 2k + 1 opposite noise, which cancels the part of the scatter that is linear in it. The
     * pair counts as one sample in the errors. It pays at weak coupling and short times.
     */
    public Simulation antithetic() {
        return with(problem.sampling().inPairs());
    }

    /**
     * Samples each block of the state with at most so many columns of orbitals, in place of one for each filled
     * orbital. Time and memory then grow only as the number of sites. One-body means under a quadratic Hamiltonian stay
     * exact, and the rest differs from full fTWA by an amount of order 1/columns, whatever the size; 32 is a good first
     * choice.
     *
     * <p>Where the state needs no more columns, the values are those without this setting, bit for bit. Results of
     * different ranks do not merge. An observable that multiplies coherences between distant modes is refused. Solvers
     * that draw no samples, such as {@link #meanField()}, ignore the rank.
     */
    public Simulation lowRank(int columns) {
        require(columns >= 1, "The rank is %s; give at least 1 column, such as 32", columns);
        return with(problem.sampling().withRank(columns));
    }

    /**
     * The integration error to allow in each variable of a typical trajectory, over the whole run; from 1e-12 to 0.1,
     * by default 1e-5. Over long times chaos amplifies the error of a single trajectory past any tolerance, but not
     * that of the averages.
     */
    public Simulation tolerance(double tolerance) {
        require(tolerance >= 1e-12 && tolerance <= 0.1, "The tolerance is %s; give one from 1e-12 to 0.1", tolerance);
        return with(problem.integration().withTolerance(tolerance));
    }

    /** How trajectories are integrated. The default is {@link Propagation#AUTOMATIC}. */
    public Simulation propagation(Propagation propagation) {
        return with(problem.integration().withPropagation(propagation));
    }

    /**
     * Moves trajectories in single precision, which is about twice as fast on the vector kernels. Sums and statistics
     * stay in double precision. The tolerance still holds: a run measures its rounding errors first. It moves in double
     * precision if they come close to the tolerance, and is refused if they are over 5% above it. Its results do not
     * merge with those of double precision.
     */
    public Simulation singlePrecision() {
        return with(problem.integration().inSinglePrecision());
    }

    /**
     * This disordered simulation with the Hamiltonian of one realisation, counted from 0. It keeps the trajectories, so
     * runs of two realisations share their noise unless you give them different ranges.
     */
    public Simulation realisation(long index) {
        require(problem.isDisordered(), "The simulation has no disorder; make it with ofDisorder");
        require(index >= 0, "The realisation is %s; count from 0", index);
        return new Simulation(problem.realisation(problem.sampling().seed(), index));
    }

    /**
     * Runs the fTWA ensemble on all cores, in memory that does not grow with the number of trajectories.
     *
     * @throws DivergenceException if a trajectory diverges
     */
    public Result run() {
        return run(RunOptions.defaults());
    }

    /** As {@link #run()}, with threads, progress and stopping rules. */
    public Result run(RunOptions options) {
        return new Result(Run.of(problem, StoredMethod.FTWA, EnsembleAccess.unwrap(options), Kernels.best()));
    }

    /**
     * The observables' symbols on the one trajectory from the mean point. There is no vacuum noise, so b†b is |β|²,
     * even for thermal or squeezed bosons. The symbol of a quartic operator at the mean point lacks the fluctuations,
     * and is not its Hartree–Fock value.
     */
    public Result meanField() {
        return meanField(RunOptions.defaults());
    }

    /**
     * As {@link #meanField()}, with threads, progress and stopping rules. A run that is stopped before its trajectory
     * ends has NaN for its means; with disorder it keeps the realisations that are done.
     */
    public Result meanField(RunOptions options) {
        return new Result(Run.of(problem, StoredMethod.MEAN_FIELD, EnsembleAccess.unwrap(options), Kernels.best()));
    }

    /**
     * Time-dependent Hartree–Fock(–Bogoliubov) theory: the state stays Gaussian, with coherent bosons, and operators
     * have their Wick expectation values. The decoupling plays no part. The result's {@link Result#method} is {@code
     * MEAN_FIELD}; its {@code toString} and its files say hartree-fock.
     */
    public Result hartreeFock() {
        return hartreeFock(RunOptions.defaults());
    }

    /** As {@link #hartreeFock()}, with options that act as in {@link #meanField(RunOptions)}. */
    public Result hartreeFock(RunOptions options) {
        Problem wick = problem.with(problem.integration().inHartreeFock());
        return new Result(Run.of(wick, StoredMethod.HARTREE_FOCK, EnsembleAccess.unwrap(options), Kernels.best()));
    }

    /**
     * Gaussian fluctuations about a moving mean: fTWA's noise and symbols, with each product of two fluctuations in the
     * equations of motion replaced by its mean. It is deterministic, and does not heat a state near equilibrium as fTWA
     * does; late in a strong quench fTWA is better. Its time and memory grow as the fourth power of the modes.
     *
     * <p>It takes every state, decoupling, drive and disorder, and bosons where the motion is quadratic. It refuses
     * jumps, a Hamiltonian or an observable that is a function of a point, and observables that span times. It always
     * takes all the noise, in double precision. The {@link #tolerance} bounds the error of each observed value. The
     * result's {@link Result#method} is {@code MEAN_FIELD}; its {@code toString} and its files say fluctuations.
     */
    public Result fluctuations() {
        return fluctuations(RunOptions.defaults());
    }

    /**
     * As {@link #fluctuations()}, with options that act as in {@link #meanField(RunOptions)}. Without disorder,
     * progress counts evaluations of the equations, whose total grows if the steps prove too long.
     */
    public Result fluctuations(RunOptions options) {
        return new Result(Run.of(problem, StoredMethod.FLUCTUATIONS, EnsembleAccess.unwrap(options), Kernels.best()));
    }

    /** The trajectory that {@link #run} gives this index. Only the first call on a simulation calibrates. */
    public Trajectory trajectory(long index) {
        require(index >= 0, "The trajectory index is %s; count from 0", index);
        SoftReference<Trajectories> known = prepared;
        Trajectories trajectories = known == null ? null : known.get();
        if (trajectories == null) {
            trajectories = new Trajectories(problem, Kernels.best());
            prepared = new SoftReference<>(trajectories);
        }
        return trajectories.get(index);
    }

    /** The trajectory from any point, whose space must hold the Hamiltonian. It needs no state and no observables. */
    public Trajectory trajectoryFrom(PhasePoint start) {
        return Trajectories.from(problem, PhaseSpaceAccess.unwrap(start), Kernels.best());
    }

    private Simulation with(Sampling sampling) {
        return new Simulation(problem.with(sampling));
    }

    private Simulation with(Integration integration) {
        return new Simulation(problem.with(integration));
    }

    /** One line on the Hamiltonian, the state, the observables, the times and the sampling. */
    @Override
    public String toString() {
        return "Simulation of " + problem;
    }
}
