package example.release;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.io.OperatorFile;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.fermiontwa.models.Potential;
import org.fermiontwa.models.Syk;
import org.fermiontwa.models.TwoChannel;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.state.Noise;

/** The problems of which release 1.0.0 wrote a checkpoint and a finished result. They must not change. */
public enum StoredRun {
    PURE,
    THERMAL,
    PAIRED,
    BOSONIC,
    ANTITHETIC,
    DISORDERED,
    DEGENERATE_SEA,
    OPEN_SHELL,
    COMPLEX,
    DRIVEN,
    DENSE,
    GENERAL,
    MOLECULE;

    private static final Lattice CHAIN = Lattice.chain(4);
    private static final Lattice TORUS = Lattice.square(3, 3).periodic();

    public String checkpoint() {
        return name().toLowerCase(Locale.ROOT) + "-checkpoint.npz";
    }

    public String finished() {
        return name().toLowerCase(Locale.ROOT) + "-finished.npz";
    }

    public Simulation simulation() {
        return problem()
                .observe("n", Observable.occupations(0, 1, 2))
                .observe("rho", Observable.complex(List.of(Operator.create(0).times(Operator.annihilate(2)))))
                .observe("energy", Observable.energy())
                .at(0, 1)
                .seed(100 + ordinal())
                .trajectories(40);
    }

    private Simulation problem() {
        Hubbard chain = Hubbard.on(CHAIN).withInteraction(1);
        Hubbard ring = Hubbard.on(Lattice.chain(6).periodic()).withInteraction(1);
        Hubbard torus = Hubbard.on(TORUS).withInteraction(1);
        return switch (this) {
            case PURE ->
                quench(chain, chain.states().neel())
                        .observe("d", chain.observables().doubleOccupancy());
            case THERMAL -> quench(ring, ring.states().thermal(0.5, 0.3));
            case PAIRED ->
                quench(ring, ring.states().paired(0.7, 0.2))
                        .observe("pairs", ring.observables().pairingAmplitude());
            case BOSONIC -> {
                TwoChannel model = TwoChannel.on(CHAIN).withCoupling(0.5).withDetuning(1);
                yield Simulation.of(model.hamiltonian())
                        .from(model.condensate(1))
                        .observe("bosons", model.bosonDensity());
            }
            case ANTITHETIC ->
                quench(chain, chain.states().densityWave().withNoise(Noise.TWO_POINT))
                        .antithetic();
            case DISORDERED ->
                Simulation.ofDisorder(
                                seed -> chain.withPotential(Potential.disorder(CHAIN, 2, seed))
                                        .hamiltonian(),
                                2)
                        .from(chain.states().densityWave());
            case DEGENERATE_SEA ->
                quench(torus, torus.states().fermiSea(5, 5))
                        .observe("k", torus.observables().momentumDistribution(0));
            case OPEN_SHELL -> quench(torus, torus.states().fractionalFermiSea(3, 2));
            case COMPLEX -> {
                Hubbard flux = Hubbard.on(
                                Hopping.nearestNeighbour(Lattice.square(3, 2)).withFlux(0.9))
                        .withInteraction(1);
                yield quench(flux, flux.states().fermiSea(2, 3));
            }
            case DRIVEN -> {
                Hopping shaken = Hopping.nearestNeighbour(CHAIN.periodic())
                        .plusVectorPotential(Drive.of(time -> StrictMath.sin(2 * time)), Point.X)
                        .plusVectorPotential(Drive.ONE, Point.X.times(0.2));
                Hubbard model = Hubbard.on(shaken).withInteraction(2, Drive.window(0.25, 0.75));
                yield quench(model, model.states().neel());
            }
            case DENSE ->
                Simulation.of(Syk.random(6, 1).hamiltonian())
                        .decoupling(Syk.MIXED)
                        .from(InitialState.fock(6, 0, 1, 2));
            case GENERAL -> quench(chain, chain.states().fermiSea(2, 1)).propagation(Propagation.GENERAL);
            case MOLECULE -> molecule();
        };
    }

    private static Simulation quench(Hubbard model, InitialState state) {
        return Simulation.of(model.hamiltonian()).from(state);
    }

    private static Simulation molecule() {
        try {
            OperatorFile file = OperatorFile.parse("""
                    &FCI NORB=3, NELEC=2, MS2=0 /
                    0.7 1 1 1 1
                    0.05 2 1 1 1
                    0.2 2 1 2 1
                    0.6 2 2 1 1
                    0.8 2 2 2 2
                    0.03 3 1 2 1
                    0.1 3 1 3 1
                    0.04 3 2 1 1
                    0.5 3 3 1 1
                    0.6 3 3 3 3
                    -1.2 1 1 0 0
                    -0.05 2 1 0 0
                    -0.5 2 2 0 0
                    0.1 3 3 0 0
                    0.7 0 0 0 0
                    """);
            return Simulation.of(file.operator()).from(file.referenceState().orElseThrow());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes both files of every problem into an empty folder. */
    public static void main(String[] arguments) throws IOException {
        for (StoredRun run : values()) {
            write(run.simulation(), Path.of(arguments[0], run.finished()), Path.of(arguments[0], run.checkpoint()));
        }
    }

    static void write(Simulation simulation, Path finished, Path path) throws IOException {
        ResultFiles.save(simulation.run(), finished);
        long[] saved = {0};
        RunOptions broken = RunOptions.defaults()
                .threads(1)
                .onPartialResult(Duration.ZERO, partial -> saved[0] = partial.trajectories())
                .onProgress((done, total) -> {
                    if (saved[0] >= 6) {
                        throw new CancellationException();
                    }
                });
        try {
            Checkpoint.at(path).every(Duration.ZERO).run(simulation, broken);
        } catch (CancellationException expected) {
            System.out.println(path + ": " + ResultFiles.load(path));
        }
    }
}
