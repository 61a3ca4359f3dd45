package example.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.io.CorrectionFiles;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.models.Heisenberg;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.fermiontwa.models.Potential;
import org.fermiontwa.models.SunHubbard;
import org.fermiontwa.models.TwoChannel;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.BosonMode;
import org.fermiontwa.state.HartreeFock;
import org.fermiontwa.state.InitialState;
import org.hipparchus.complex.Complex;

/** The problems of which release 1.1.0 wrote a checkpoint and a finished result. They must not change. */
public enum SecondStoredRun {
    SINGLE_PRECISION,
    TWO_TIMES,
    FUNCTIONS,
    NOISY_BOSONS,
    ORDERED,
    SELF_CONSISTENT_PAIRS,
    SPINS,
    HONEYCOMB,
    SECOND_NEIGHBOURS,
    FLAVOURS,
    DISORDERED_RESPONSE;

    private static final Lattice CHAIN = Lattice.chain(4);
    private static final Hubbard HUBBARD = Hubbard.on(CHAIN).withInteraction(1);

    public String checkpoint() {
        return name().toLowerCase(Locale.ROOT) + "-checkpoint.npz";
    }

    public String finished() {
        return name().toLowerCase(Locale.ROOT) + "-finished.npz";
    }

    public Simulation simulation() {
        return problem()
                .observe("n", Observable.occupations(0, 1))
                .at(0.5, 1)
                .seed(200 + ordinal())
                .trajectories(48);
    }

    /** The problem of the stored correction, and of the stored Hartree–Fock result. */
    public static Simulation neel() {
        return quench(HUBBARD, HUBBARD.states().neel())
                .observe("d", HUBBARD.observables().doubleOccupancy())
                .at(0.5, 1)
                .trajectories(16);
    }

    private Simulation problem() {
        Observable first = Observable.occupations(0);
        Operator pulsed = Operator.number(2).times(Drive.window(0.3, 0.4));
        return switch (this) {
            case SINGLE_PRECISION -> quench(HUBBARD, HUBBARD.states().neel()).singlePrecision();
            case TWO_TIMES ->
                quench(HUBBARD, HUBBARD.states().neel())
                        .observe("symmetric", Observable.symmetricCorrelation(first, Operator.hop(0, 2), 0.25))
                        .observe("response", Observable.response(first, pulsed, 0.35))
                        .observe("commutator", Observable.squaredCommutator(first, Operator.number(2), 0));
            case FUNCTIONS ->
                quench(HUBBARD, HUBBARD.states().neel())
                        .observe("history", Observable.ofHistory(first, 1, (times, rows) ->
                                new double[][] {{StrictMath.exp(rows[0][0] - rows[1][0]) / 4}}))
                        .observe("point", Observable.ofPoint(1, (point, time) ->
                                new double[] {time * point.rho(0, 2).norm()}));
            case NOISY_BOSONS -> {
                TwoChannel model =
                        TwoChannel.on(Lattice.chain(2)).withCoupling(0.5).withDetuning(1);
                yield Simulation.of(model.hamiltonian())
                        .from(InitialState.fock(4)
                                .withBosons(BosonMode.thermal(0.5), BosonMode.squeezed(new Complex(0.2, 0.1))))
                        .observe("bosons", model.bosonDensity());
            }
            case ORDERED ->
                quench(
                        HUBBARD,
                        HartreeFock.of(
                                        HUBBARD.withInteraction(4).hamiltonian(),
                                        HUBBARD.states().neel())
                                .groundState()
                                .state());
            case SELF_CONSISTENT_PAIRS -> {
                Hubbard ring = Hubbard.on(Lattice.chain(6).periodic()).withInteraction(-3);
                yield quench(
                                ring.withInteraction(-2),
                                HartreeFock.of(ring.hamiltonian(), ring.states().paired(1, 0))
                                        .withParticles(5)
                                        .thermalState(0.1)
                                        .state())
                        .observe("pairs", ring.observables().pairingAmplitude());
            }
            case SPINS -> {
                Heisenberg spins = Heisenberg.on(Hopping.powerLaw(CHAIN, 1.5)).withAnisotropy(0);
                Operator total = List.of(0, 1, 2, 3).stream()
                        .map(site -> spins.spin(site, Point.Y).times(0.5))
                        .reduce(Operator.ZERO, Operator::plus);
                yield Simulation.of(spins.hamiltonian())
                        .from(spins.states().spins(site -> Point.X))
                        .observe("square", Observable.of(total.times(total)));
            }
            case HONEYCOMB -> {
                Hubbard flake = Hubbard.on(Lattice.honeycomb(2, 2).periodic()).withInteraction(1);
                yield quench(flake, flake.states().neel())
                        .observe("k", flake.observables().momentumDistribution(0));
            }
            case SECOND_NEIGHBOURS -> {
                Hubbard plane = Hubbard.on(
                                Hopping.nearestNeighbour(Lattice.square(3, 2)).withSecondNeighbours(0.3))
                        .withInteraction(1)
                        .withNeighbourInteraction(0.3);
                yield quench(plane, plane.states().domainWall())
                        .observe("current", plane.observables().bondCurrents());
            }
            case FLAVOURS -> {
                SunHubbard model = SunHubbard.on(CHAIN, 10).withInteraction(1);
                yield model.flavourAveraged(model.oneFlavour().states().densityWave());
            }
            case DISORDERED_RESPONSE ->
                Simulation.ofDisorder(
                                seed -> HUBBARD.withPotential(Potential.disorder(CHAIN, 2, seed))
                                        .hamiltonian(),
                                2)
                        .from(HUBBARD.states().densityWave())
                        .observe("response", Observable.response(first, Operator.number(2), 0.25))
                        .antithetic();
        };
    }

    private static Simulation quench(Hubbard model, InitialState state) {
        return Simulation.of(model.hamiltonian()).from(state);
    }

    /** Writes all files into an empty folder. */
    public static void main(String[] arguments) throws IOException {
        for (SecondStoredRun run : values()) {
            StoredRun.write(
                    run.simulation(), Path.of(arguments[0], run.finished()), Path.of(arguments[0], run.checkpoint()));
        }
        ResultFiles.save(neel().hartreeFock(), Path.of(arguments[0], "hartree-fock.npz"));
        CorrectionFiles.save(
                WindowCorrection.of(neel(), HUBBARD.windows(3)).trajectories(64).run(),
                Path.of(arguments[0], "corrected.npz"));
    }
}
