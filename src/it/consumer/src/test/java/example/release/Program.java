package example.release;

import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fermiontwa.dynamics.Propagation;
import org.fermiontwa.dynamics.Trajectory;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.DecouplingRanking;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.io.Checkpoint;
import org.fermiontwa.io.FileFormatException;
import org.fermiontwa.io.OperatorFile;
import org.fermiontwa.io.ResultFiles;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.LatticeModel;
import org.fermiontwa.models.Point;
import org.fermiontwa.models.Potential;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.models.SunHubbard;
import org.fermiontwa.models.Syk;
import org.fermiontwa.models.TwoChannel;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.Protocol;
import org.fermiontwa.phasespace.Generator;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.LieAlgebra;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.PoissonBracket;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.state.FreeFermions;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.Weyl;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;

/** A user's program for release 1.0.0, which checks its own results against closed forms. It must not change. */
public final class Program {
    /** The occupation at t = 1 of the site that a fermion left, on two sites with hopping 1. */
    private static final double STAYED = Math.pow(Math.cos(1), 2);

    private Program() {}

    /** Takes an empty folder. */
    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        inferredSupertypes();
        algebra();
        runs();
        ownImplementations();
        models();
        files(Path.of(arguments[0]));
    }

    private static Simulation twoSites(Simulation hamiltonian) {
        return hamiltonian
                .from(InitialState.fock(2, 0))
                .observe("n", Observable.occupations(0, 1))
                .until(1, 1)
                .trajectories(8)
                .antithetic();
    }

    /** Here javac names, in casts and array types, supertypes that the source does not. */
    private static void inferredSupertypes() {
        Operator operator = hop(0, 1);
        InitialState state = InitialState.fock(2, 0);
        Simulation simulation = twoSites(Simulation.of(operator));
        RunOptions options = RunOptions.defaults();
        PhaseSpace space = PhaseSpace.rho(2);
        List<Object> seen = new ArrayList<>();
        for (var value : List.of(operator, state)) {
            seen.add(value);
        }
        List.of(simulation, options).forEach(value -> seen.add(value));
        var values = Arrays.asList(
                simulation.meanField(),
                options,
                Observable.energy(),
                Symbol.ZERO,
                state.mean(space),
                Gradient.builder(space).build());
        values.forEach(value -> seen.add(value));
        for (var value : Arrays.asList(options, operator, Lattice.chain(2), Drive.ONE, Decoupling.DIRECT)) {
            seen.add(value);
        }
        for (var model : List.of(Hubbard.on(Lattice.chain(2)), SpinlessFermions.on(Lattice.chain(2)))) {
            seen.add(model.hamiltonian());
        }
        expect("values", 17, seen.size());
    }

    private static void algebra() {
        expect(
                "anticommutator",
                create(0)
                        .times(annihilate(0))
                        .plus(annihilate(0).times(create(0)))
                        .equals(Operator.constant(1)));
        expect(
                "builder",
                Operator.builder()
                        .addOneBody(0, 1, Complex.ONE)
                        .build()
                        .plusAdjoint()
                        .equals(hop(0, 1)));
        expect("commutator", hop(0, 1).commutator(number(0)).times(Complex.I).isHermitian());
        expect(
                "drive",
                number(0)
                        .times(Drive.of(time -> 2 * time, 0.5))
                        .at(3)
                        .equals(number(0).times(6)));
        PhasePoint point = PhasePoint.builder(PhaseSpace.full(2).withBosons(1))
                .rho(0, 0, new Complex(0.25))
                .tau(0, 1, Complex.I)
                .beta(0, new Complex(2))
                .build();
        expect(
                "symbol",
                0.75,
                Weyl.symbol(number(0), Decoupling.DIRECT).value(point, 0).getReal());
        expect(
                "product",
                2,
                Symbol.tau(0, 1).times(Symbol.beta(0)).value(point, 0).getImaginary());
        expect("bracket", PoissonBracket.of(Symbol.rho(0, 0), Symbol.rho(1, 1)).isZero(0));
        expect("so(4)", 6, LieAlgebra.of(PhaseSpace.full(2)).basis().size());
        expect("blocks", !PhaseSpace.blocks(0, 1).contains(new Generator(Generator.Kind.RHO, 0, 1)));
        FreeFermions free = FreeFermions.of(hop(0, 1));
        expect("level", -1, free.energies()[0]);
        expect("sea", -0.5, free.fermiSea(1).mean(PhaseSpace.rho(2)).rho(0, 1).getReal());
        expect("thermal", 0.5, free.thermalState(1, 0).mean(PhaseSpace.rho(2)).occupation(0));
    }

    private static void runs() throws IOException, ClassNotFoundException {
        Simulation simulation = twoSites(Simulation.of(hop(0, 1))).seed(3).tolerance(1e-8);
        long[] heard = {0};
        Result result = simulation.run(RunOptions.defaults()
                .threads(2)
                .executor(Runnable::run)
                .timeBudget(Duration.ofHours(1))
                .cancelWhen(() -> false)
                .onProgress((done, total) -> heard[0] = done));
        expect("progress", 8, heard[0]);
        expect("ranges", result.ranges().equals(List.of(new Result.Range(0, 8))));
        expect(
                "stop",
                switch (result.stop()) {
                    case COUNT -> true;
                    case TARGET_ERROR, TIME_BUDGET, CANCELLED, RUNNING -> false;
                });
        expect(
                "derived",
                1,
                result.derive(means -> means.get("n", 0) + means.get("n", 1)).mean(1, 0));
        List<Simulation> parts = simulation.split(2);
        for (Result other : List.of(
                result,
                parts.get(0).run().merge(parts.get(1).run()),
                simulation.run(RunOptions.defaults().resume(parts.get(0).run())),
                simulation.propagation(Propagation.GENERAL).run(),
                simulation.meanField(),
                ExactSolver.of(simulation).threads(1).run(),
                twoSites(Simulation.ofDisorder(seed -> hop(0, 1), 2)).run(),
                copy(copy(simulation, Simulation.class).run(), Result.class))) {
            expect(other.toString(), STAYED, other.get("n").mean(1, 0));
        }
        Trajectory trajectory =
                simulation.trajectoryFrom(InitialState.fock(2, 0).mean(PhaseSpace.rho(2)));
        expect("trajectory", STAYED, trajectory.points().get(1).occupation(0));
        expect("times", simulation.trajectory(0).times().equals(List.of(0.0, 1.0)));
        Protocol forth = Protocol.of(hop(0, 1), 0.5);
        Operator echo = forth.then(forth.reversed()).hamiltonian();
        expect("echo", 1, twoSites(Simulation.of(echo)).run().get("n").curve(0)[1]);
    }

    private record OwnSpace(int modes, int bosons) implements PhaseSpace {
        @Override
        public boolean contains(Generator generator) {
            return generator.kind() == Generator.Kind.RHO;
        }
    }

    private record OwnHopping(PhaseSpace space) implements WeylHamiltonian {
        @Override
        public double energy(PhasePoint point, double time) {
            return 2 * point.rho(0, 1).getReal();
        }

        @Override
        public Gradient gradient(PhasePoint point, double time) {
            return Gradient.builder(space).oneBody(0, 1, Complex.ONE).build();
        }
    }

    private static void ownImplementations() {
        Result result = twoSites(Simulation.of(new OwnHopping(new OwnSpace(2, 0))))
                .from(InitialState.fock(2, 0).withNoise(random -> random.nextGaussian()))
                .observe("own", Observable.ofPoint(1, (point, time) -> new double[] {point.occupation(0) + time}))
                .observe("symbol", Observable.ofSymbols(List.of(Symbol.rho(0, 0))))
                .run();
        expect("own function", STAYED + 1, result.get("own").mean(1, 0));
        expect("own symbol", STAYED - 0.5, result.get("symbol").profile(1)[0]);
    }

    private static void models() {
        Lattice pair = Lattice.chain(2);
        Hubbard hubbard = Hubbard.on(Hopping.powerLaw(pair, 3)).withInteraction(4);
        Simulation neel = Simulation.of(hubbard.hamiltonian())
                .from(hubbard.states().neel())
                .observe("n", hubbard.observables().density(LatticeModel.UP))
                .at(0, 0.1)
                .trajectories(16);
        expect("ground energy", 2 - Math.sqrt(8), ExactSolver.of(neel).groundEnergy());
        expect(
                "ranking",
                2,
                DecouplingRanking.againstExact(neel, Decoupling.DIRECT, Syk.MIXED)
                        .entries()
                        .size());
        Potential own = (site, species) -> site;
        Potential sum = own.plus(Potential.tilt(pair, Point.X)).plus(Potential.trap(pair, 4));
        expect("potential", 2.5, sum.onlyFor(0).at(1, 0));
        expect("bonds", 18, Lattice.square(3, 3).periodic().bonds().size());
        expect(
                "cells",
                20,
                Lattice.honeycomb(2, 2).sites() + Lattice.kagome(2, 2).sites());
        expect(
                "flavours",
                6,
                SunHubbard.on(pair, 3).withInteraction(1).hamiltonian().modes());
        expect("bosons", 2, TwoChannel.on(pair).withCoupling(1).condensate(1).bosons());
        expect("SYK", Syk.random(4, 1).hamiltonian().isHermitian());
    }

    private static void files(Path folder) throws IOException {
        OperatorFile.write(hop(0, 1), folder.resolve("h.txt"));
        Simulation simulation = twoSites(
                Simulation.of(OperatorFile.read(folder.resolve("h.txt")).operator()));
        Checkpoint checkpoint = Checkpoint.at(folder.resolve("run.npz")).every(Duration.ofMinutes(1));
        checkpoint.run(simulation.trajectories(4));
        ResultFiles.save(checkpoint.run(simulation), folder.resolve("saved.npz"));
        Result loaded = ResultFiles.load(folder.resolve("saved.npz"));
        expect("loaded", STAYED, loaded.get("n").mean(1, 0));
        ResultFiles.writeCsv(List.of(loaded), folder.resolve("table.csv"));
        expect("rows", 5, Files.readAllLines(folder.resolve("table.csv")).size());
        OperatorFile molecule = OperatorFile.parse("&FCI NORB=1, NELEC=2 /\n0.5 1 1 1 1\n-1 1 1 0 0\n0 0 0 0 0");
        Simulation atom = Simulation.of(molecule.operator())
                .from(molecule.referenceState().orElseThrow());
        expect("molecule", -1.5, ExactSolver.of(atom).groundEnergy());
        try {
            OperatorFile.parse("1 [0^");
            expect("refusal", false);
        } catch (FileFormatException e) {
            expect("line", e.getMessage().contains("line 1"));
        }
    }

    private static <T> T copy(T value, Class<T> type) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return type.cast(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject());
    }

    private static void expect(String what, double expected, double actual) {
        expect(what + " is " + actual + ", not " + expected, Math.abs(expected - actual) <= 1e-5);
    }

    private static void expect(String what, boolean holds) {
        if (!holds) {
            throw new AssertionError(what);
        }
    }
}
