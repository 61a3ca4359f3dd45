package org.fermiontwa.state;

import static org.fermiontwa.internal.Checks.require;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.Degeneracy.Level;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.ThermalState;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic fermion Hamiltonian: the source of Fermi seas, thermal states and paired (BCS) ground
 * states. Hopping and pairing may be complex. Immutable and thread-safe.
 *
 * <p>Levels count as degenerate within about 1e-9 of their own scale, which is that of the terms that move their
 * particles, or within their rounding error. A high wall or a large offset therefore leaves other levels apart. It
 * is diagonalised when its levels are first needed, and refused at once if that would not fit the heap.
 */
public final class FreeFermions {
    /** A change in an occupation that is worth heeding. */
    private static final double NOTICEABLE = 1e-9;

    private final Operator hamiltonian;
    private final int modes;
    private final Polynomial symbol;
    private final Layout space;
    private final boolean conservesNumber;
    private @Nullable List<Levels> diagonalised;

    private FreeFermions(Operator hamiltonian, int modes) {
        this.hamiltonian = hamiltonian;
        this.modes = modes;
        Polynomial terms = OperatorAccess.unwrap(hamiltonian).polynomial().folded();
        require(terms.isConstantInTime(), "The Hamiltonian depends on time; freeze it with at(time)");
        terms.forEach((word, re, im) -> {
            if (word.length > 2 || Arrays.stream(word).anyMatch(Ladder::isBoson)) {
                throw new IllegalArgumentException("The term " + Ladder.format(word)
                        + " is not quadratic in fermions; give the Hamiltonian without it");
            }
        });
        symbol = SymbolHamiltonian.of(hamiltonian, Decoupling.DIRECT, null, true)
                .symbol()
                .folded();
        space = new Layout.Builder(modes, 0).include(symbol).build();
        conservesNumber = !space.hasCreatorRows();
    }

    private List<Levels> blocks() {
        return blocks("A thermalState above T = 0 needs no diagonalising in a run with lowRank");
    }

    /** The remedy is for a Hamiltonian that is too large to diagonalise, and sparse enough for a series. */
    private synchronized List<Levels> blocks(String remedy) {
        if (diagonalised == null) {
            try {
                Levels.requireRoom(symbol, space);
            } catch (IllegalArgumentException tooLarge) {
                throw ThermalState.mayServe(symbol, space)
                        ? new IllegalArgumentException(tooLarge.getMessage() + ". " + remedy, tooLarge)
                        : tooLarge;
            }
            diagonalised = Levels.of(symbol, modes);
        }
        return diagonalised;
    }

    /** A Hamiltonian on its own {@link Operator#modes}. */
    public static FreeFermions of(Operator hamiltonian) {
        return new FreeFermions(hamiltonian, hamiltonian.modes());
    }

    /** Ascending: the one-particle levels or, with pairing, the quasi-particle energies, which are not negative. */
    public double[] energies() {
        return Levels.ascending(blocks()).stream()
                .mapToDouble(Level::energy)
                .map(energy -> conservesNumber ? energy : Math.abs(energy))
                .sorted()
                .toArray();
    }

    /** The number z of levels at zero energy; the ground state is 2^z-fold degenerate. */
    public int zeroModes() {
        return (int) Levels.ascending(blocks()).stream()
                .filter(level -> level.isAt(0))
                .count();
    }

    /** The lowest state over all particle numbers. A degenerate one is refused, with its degeneracy. */
    public InitialState groundState() {
        require(
                zeroModes() == 0,
                "The ground state is %s-fold degenerate (zero modes: %s); lift the degeneracy with a small term,"
                        + " or take the equal mixture with thermalState(0, 0)",
                BigInteger.TWO.pow(zeroModes()),
                zeroModes());
        return thermalState(0, 0);
    }

    /**
     * The mixed state exp(−(H − μN)/T). Levels at μ are half filled, however low T is. A large, sparse Hamiltonian at T
     * above 0 is not diagonalised for it, and a simulation with {@code lowRank} takes the state at any size.
     */
    public InitialState thermalState(double temperature, double chemicalPotential) {
        require(temperature >= 0, "The temperature is %s; give 0 or more", temperature);
        if (Checks.finite(chemicalPotential, "The chemical potential") != 0 && !conservesNumber) {
            Operator.Builder shifted = Operator.builder().add(hamiltonian);
            IntStream.range(0, modes).forEach(mode -> shifted.addOneBody(mode, mode, new Complex(-chemicalPotential)));
            return new FreeFermions(shifted.build(), modes).thermalState(temperature, 0);
        }
        if (ThermalState.mayServe(symbol, space)) {
            Optional<ThermalState> large = ThermalState.of(
                    lessChemicalPotential(chemicalPotential),
                    space,
                    temperature,
                    new LateDiagonalisation(hamiltonian, modes, temperature, chemicalPotential));
            if (large.isPresent()) {
                return InitialState.of(modes, large.orElseThrow());
            }
        }
        List<Levels> blocks = blocks("A thermal state needs no diagonalising in a run with lowRank, if its temperature"
                + " is finite, above 0, and not tiny beside the highest potentials");
        return InitialState.of(modes, occupied(blocks, temperature, chemicalPotential));
    }

    private Polynomial lessChemicalPotential(double chemicalPotential) {
        Polynomial.Builder shifted = new Polynomial.Builder();
        for (int mode = 0; mode < modes; mode++) {
            long[] occupation = {Variable.of(-Ladder.fermion(mode), Ladder.fermion(mode))};
            shifted.part(Drive.ONE).add(occupation, -chemicalPotential, 0);
        }
        return shifted.add(symbol, 1, 0).build();
    }

    private static List<GaussianState.Piece> occupied(List<Levels> blocks, double temperature, double potential) {
        return blocks.stream()
                .map(block -> block.occupy(level -> fermi(level, temperature, potential)))
                .toList();
    }

    /** The pieces of a large thermal state, for the solvers that need them. */
    private record LateDiagonalisation(Operator hamiltonian, int modes, double temperature, double chemicalPotential)
            implements ThermalState.Diagonaliser {
        @Override
        public List<GaussianState.Piece> get() {
            List<Levels> blocks = new FreeFermions(hamiltonian, modes)
                    .blocks("Only run() with lowRank, such as lowRank(32), takes this state without diagonalising it");
            return occupied(blocks, temperature, chemicalPotential);
        }
    }

    static double fermi(Level level, double temperature, double chemicalPotential) {
        double excess = level.energy() - chemicalPotential;
        if (temperature == 0) {
            return level.isAt(chemicalPotential) ? 0.5 : excess < 0 ? 1 : 0;
        }
        // A low temperature would magnify the rounding error of a level at μ.
        boolean noise = Math.abs(excess) <= level.rounding() && Math.abs(excess) > NOTICEABLE * temperature;
        return noise ? 0.5 : 1 / (1 + StrictMath.exp(excess / temperature));
    }

    /**
     * The lowest levels filled. Give the total number of particles, or one number for each declared species. An open
     * shell is refused, with the nearest closed fillings.
     */
    public InitialState fermiSea(int... particles) {
        return sea(particles, false);
    }

    /** As {@link #fermiSea}, but all levels of an open shell get the same fractional occupation, independently. */
    public InitialState fractionalFermiSea(int... particles) {
        return sea(particles, true);
    }

    private InitialState sea(int[] particles, boolean fractional) {
        require(conservesNumber, "A Hamiltonian with pairing has no Fermi sea; use groundState()");
        List<Integer> species = OperatorAccess.unwrap(hamiltonian).species();
        int declared = species.stream().mapToInt(label -> label + 1).max().orElse(1);
        require(
                particles.length == 1 || (particles.length == declared && species.size() == modes),
                "There are %s particle numbers for %s species; give the total, or one for each",
                particles.length,
                declared);
        List<GaussianState.Piece> pieces = new ArrayList<>();
        for (int k = 0; k < particles.length; k++) {
            int label = k;
            List<Levels> own = blocks().stream()
                    .filter(block -> particles.length == 1 || speciesOf(block, species) == label)
                    .toList();
            ToDoubleFunction<Level> filling = filling(Levels.ascending(own), particles[k], fractional);
            own.forEach(block -> pieces.add(block.occupy(filling)));
        }
        return InitialState.of(modes, pieces);
    }

    private static int speciesOf(Levels block, List<Integer> species) {
        int[] labels = Arrays.stream(block.ladders())
                .map(ladder -> species.get(Ladder.mode(ladder)))
                .distinct()
                .toArray();
        require(labels.length == 1, "The Hamiltonian mixes species; give the total number of particles");
        return labels[0];
    }

    private static ToDoubleFunction<Level> filling(List<Level> levels, int particles, boolean fractional) {
        require(
                particles >= 0 && particles <= levels.size(),
                "%s particles do not fit; give 0 to %s",
                particles,
                levels.size());
        if (particles == 0) {
            return level -> 0;
        }
        Shell shell = Shell.of(levels, particles);
        require(
                fractional || shell.closed() == particles,
                "%s particles leave a shell open; the nearest closed fillings are %s and %s. Choose one, or use"
                        + " fractionalFermiSea for equal fractional filling",
                particles,
                shell.below(),
                shell.closed());
        return shell.filledWith(particles);
    }
}
