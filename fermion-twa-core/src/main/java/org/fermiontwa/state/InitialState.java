package org.fermiontwa.state;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Facade;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.Sampler;
import org.fermiontwa.state.internal.Start;
import org.fermiontwa.state.internal.StateAccess;
import org.fermiontwa.state.internal.StateSummary;
import org.hipparchus.complex.Complex;

/**
 * A Gaussian state of fermions, with coherent, thermal or squeezed bosons if any. Its Wigner function is approximated
 * by a distribution with the quantum means and symmetrised covariances of ρ, τ and β.
 *
 * <p>{@link FreeFermions} makes Fermi seas, thermal and paired states. Immutable and thread-safe.
 */
public final class InitialState extends Facade {
    static {
        StateAccess.STATES.install(InitialState::gaussian, InitialState::new);
    }

    private static final int NOISE_TRIALS = 40_000;

    private final GaussianState gaussian;

    InitialState(GaussianState gaussian) {
        this.gaussian = gaussian;
    }

    GaussianState gaussian() {
        return gaussian;
    }

    static InitialState of(int modes, List<GaussianState.Piece> pieces) {
        return new InitialState(GaussianState.of(modes, pieces));
    }

    /** The listed modes filled and the others empty. */
    public static InitialState fock(int modes, int... occupied) {
        double[] occupations = new double[checkedModes(modes)];
        for (int mode : occupied) {
            require(
                    occupations[Checks.index(mode, modes, "Occupied mode")] == 0,
                    "Mode %s is listed twice; a mode holds one fermion at most",
                    mode);
            occupations[mode] = 1;
        }
        return independent(occupations);
    }

    /** The mixed state in which each mode is filled independently, with the given probability. */
    public static InitialState independent(double... occupations) {
        List<GaussianState.Piece> pieces = new ArrayList<>();
        for (int mode = 0; mode < occupations.length; mode++) {
            require(
                    occupations[mode] >= 0 && occupations[mode] <= 1,
                    "Mode %s has occupation %s; give one from 0 to 1",
                    mode,
                    occupations[mode]);
            pieces.add(GaussianState.Piece.single(mode, occupations[mode]));
        }
        return of(occupations.length, pieces);
    }

    /** The Slater determinant Π_k (Σ_a orbitals[k][a] c†_a) |0⟩ of orthonormal orbitals. */
    public static InitialState slater(int modes, Complex[]... orbitals) {
        return of(modes, SlaterPieces.of(checkedModes(modes), orbitals));
    }

    private static int checkedModes(int modes) {
        return Checks.index(modes, Ladder.MAX_MODES + 1, "The mode count");
    }

    /** The same fermions, with one coherent boson mode per amplitude in place of any before. */
    public InitialState withCoherentBosons(Complex... amplitudes) {
        return withBosons(Arrays.stream(amplitudes).map(BosonMode::coherent).toList());
    }

    /** The same fermions, with these independent boson modes in place of any before. */
    public InitialState withBosons(List<BosonMode> modes) {
        checkedModes(modes.size());
        List<BosonMode> bosons = List.copyOf(modes);
        return new InitialState(
                new GaussianState(gaussian.modes(), gaussian.pieces(), bosons, gaussian.flavours(), gaussian.noise()));
    }

    /** As {@link #withBosons(List)}. */
    public InitialState withBosons(BosonMode... modes) {
        return withBosons(List.of(modes));
    }

    /** The same fermions, with {@code count} empty boson modes in place of any before. */
    public InitialState withEmptyBosons(int count) {
        return withCoherentBosons(
                Collections.nCopies(checkedModes(count), Complex.ZERO).toArray(Complex[]::new));
    }

    /** The same state, sampled with another shape of noise. One whose mean is not 0 or variance not 1 is refused. */
    public InitialState withNoise(Noise noise) {
        RandomStream random = new RandomStream(0, 0);
        double[] draws = DoubleStream.generate(() -> noise.draw(random))
                .limit(NOISE_TRIALS)
                .toArray();
        double mean = Arrays.stream(draws).sum() / NOISE_TRIALS;
        double square = Arrays.stream(draws).map(x -> x * x).sum() / NOISE_TRIALS;
        double scatter = Math.sqrt(Arrays.stream(draws)
                        .map(x -> (x * x - square) * (x * x - square))
                        .sum())
                / NOISE_TRIALS;
        require(
                Math.abs(mean) < 6 / Math.sqrt(NOISE_TRIALS) && Math.abs(square - 1) < 6 * scatter + 1e-9,
                "The noise has mean %.3g and mean square %.3g; shift and scale it to 0 and 1",
                mean,
                square);
        return new InitialState(
                new GaussianState(gaussian.modes(), gaussian.pieces(), gaussian.bosons(), gaussian.flavours(), noise));
    }

    /**
     * The average of ρ and τ over identical, independent copies of this state, as in SU(N) models: every fermionic
     * variance is divided by {@code flavours}. Quartic operators lose their quantum meaning, and are refused as
     * observables.
     */
    public InitialState averagedOver(int flavours) {
        require(flavours >= 1, "There are %s flavours; give at least 1", flavours);
        return new InitialState(
                new GaussianState(gaussian.modes(), gaussian.pieces(), gaussian.bosons(), flavours, gaussian.noise()));
    }

    /** The number of fermion modes. */
    public int modes() {
        return gaussian.modes();
    }

    /** The number of boson modes. */
    public int bosons() {
        return gaussian.bosonModes();
    }

    /** The point whose variables are their quantum expectation values. */
    public PhasePoint mean(PhaseSpace space) {
        return points(space, Sampler::mean).apply(0);
    }

    /** Independent samples of the Wigner function, without end, fixed by the seed. */
    public Stream<PhasePoint> samples(PhaseSpace space, long seed) {
        return LongStream.iterate(0, index -> index + 1)
                .mapToObj(points(space, sampler -> sampler.random(seed, false)));
    }

    /** The modes, and the mean numbers of particles. */
    @Override
    public String toString() {
        return "InitialState: " + StateSummary.of(gaussian);
    }

    private LongFunction<PhasePoint> points(PhaseSpace space, Function<Sampler, Start> choice) {
        require(
                space.modes() == modes() && space.bosons() == bosons(),
                "The space has %s modes and %s bosons, the state %s and %s; make them agree",
                space.modes(),
                space.bosons(),
                modes(),
                bosons());
        Layout layout = Layout.of(space);
        Start start = choice.apply(
                new Sampler(gaussian, gaussian.space().include(layout).build()));
        // Each point has its own storage, since the stream may be parallel.
        return index ->
                PhaseSpaceAccess.point(start.points(Kernels.best()).apply(index).in(layout));
    }
}
