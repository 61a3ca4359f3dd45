package program;

import java.util.function.Supplier;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.Hopping;
import org.fermiontwa.models.Hubbard;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;

/** Prints its findings as properties. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        SpinlessFermions pair = SpinlessFermions.on(Lattice.chain(2));
        double density = Simulation.of(pair.hamiltonian())
                .from(InitialState.independent(0.8, 0.2))
                .observe("n", pair.observables().density())
                .at(1)
                .antithetic()
                .trajectories(2)
                .run()
                .get("n")
                .mean(0, 0);
        System.out.println("density=" + density);

        Lattice large = Lattice.square(60, 60);
        attempt("sea", () -> Hubbard.on(large).states().fermiSea(1, 1));
        attempt("hopping", () -> Hubbard.on(Hopping.powerLaw(large, 1)).hamiltonian());
        attempt("matrix", () -> Hubbard.on(Lattice.square(40, 40)).observables().oneBodyDensityMatrix(0));
        attempt("point", () -> PhasePoint.builder(PhaseSpace.rho(7200)));
        attempt("product", () -> {
            Operator hopping = Hubbard.on(large).hamiltonian();
            return hopping.times(hopping);
        });
        attempt(
                "correlations",
                () -> Hubbard.on(Lattice.square(80, 80)).observables().spinCorrelations(0));
    }

    private static void attempt(String name, Supplier<Object> work) {
        try {
            work.get();
            System.out.println(name + "=done");
        } catch (IllegalArgumentException refusal) {
            System.out.println(name + "=" + refusal.getMessage());
        }
    }
}
