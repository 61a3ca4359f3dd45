package program;

import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.SpinlessFermions;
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
    }
}
