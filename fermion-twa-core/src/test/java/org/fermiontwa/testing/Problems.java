package org.fermiontwa.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.Trajectory;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.statistics.Outcome;
import org.fermiontwa.io.OperatorFile;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;

/** Small problems that many tests share. */
public final class Problems {
    private Problems() {}

    public static Operator sum(int count, IntFunction<Operator> term) {
        Operator.Builder sum = Operator.builder();
        IntStream.range(0, count).mapToObj(term).forEach(sum::add);
        return sum.build();
    }

    /** An open Hubbard chain; the mode is 2·site + spin. */
    public static Operator hubbard(int sites, double interaction) {
        return sum(2 * sites - 2, mode -> Operator.hop(mode, mode + 2).times(-1))
                .plus(sum(
                        sites,
                        site -> Operator.number(2 * site)
                                .times(Operator.number(2 * site + 1))
                                .times(interaction)));
    }

    public static Operator ring(int sites) {
        return sum(sites, site -> Operator.hop(site, (site + 1) % sites).times(-1));
    }

    /** The same Hamiltonian as a user would write it in code, with its terms hidden from the library. */
    public static WeylHamiltonian asCode(Operator hamiltonian) {
        WeylHamiltonian symbolic = WeylHamiltonian.of(hamiltonian, Decoupling.DIRECT);
        return new WeylHamiltonian() {
            @Override
            public PhaseSpace space() {
                return symbolic.space();
            }

            @Override
            public double energy(PhasePoint point, double time) {
                return symbolic.energy(point, time);
            }

            @Override
            public Gradient gradient(PhasePoint point, double time) {
                return symbolic.gradient(point, time);
            }
        };
    }

    public static Observable occupations(int modes) {
        return Observable.occupations(IntStream.range(0, modes).toArray());
    }

    /** Three Hubbard sites, the first doubly filled, with all occupations as "n". */
    public static Simulation chain(double interaction) {
        return Simulation.of(hubbard(3, interaction))
                .from(InitialState.fock(6, 0, 1))
                .observe("n", occupations(6))
                .at(0.5, 1)
                .seed(7);
    }

    public static Operator syk8() {
        try {
            return OperatorFile.parse(resource("/reference/syk8.txt")).operator();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String resource(String name) throws IOException {
        try (InputStream in = Problems.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Every mean and error, for comparing results. */
    public static double[] numbers(Result result) {
        Outcome outcome = EnsembleAccess.unwrap(result);
        return DoubleStream.concat(Arrays.stream(outcome.means()), Arrays.stream(outcome.standardErrors()))
                .toArray();
    }

    /** The largest difference in any variable. */
    public static double distance(PhasePoint a, PhasePoint b) {
        double[] x = PhaseSpaceAccess.unwrap(a).data();
        double[] y = PhaseSpaceAccess.unwrap(b)
                .in(PhaseSpaceAccess.unwrap(a).layout())
                .data();
        return IntStream.range(0, x.length)
                .mapToDouble(k -> Math.abs(x[k] - y[k]))
                .max()
                .orElseThrow();
    }

    public static double distance(Trajectory a, Trajectory b) {
        return IntStream.range(0, a.points().size())
                .mapToDouble(k -> distance(a.points().get(k), b.points().get(k)))
                .max()
                .orElseThrow();
    }
}
