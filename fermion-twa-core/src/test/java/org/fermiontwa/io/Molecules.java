package org.fermiontwa.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;

/** What the tests of FCIDUMP files share. */
final class Molecules {
    private Molecules() {}

    static Path path(String name) {
        return Path.of("src/test/resources/fcidump", name + ".fcidump");
    }

    static OperatorFile read(String name) throws IOException {
        return OperatorFile.read(path(name));
    }

    static double groundEnergy(OperatorFile file) {
        return ExactSolver.of(Simulation.of(file.operator())
                        .from(file.referenceState().orElseThrow()))
                .groundEnergy();
    }

    static double energy(Operator hamiltonian, InitialState state) {
        Simulation start = Simulation.of(hamiltonian)
                .from(state)
                .observe("e", Observable.energy())
                .at(0);
        return ExactSolver.of(start).threads(1).run().get("e").mean(0, 0);
    }

    /** The indices i, j, k, l, from 1, that pass a test. */
    static List<int[]> indices(int orbitals, Predicate<int[]> listed) {
        int square = orbitals * orbitals;
        return IntStream.range(0, square * square)
                .mapToObj(n -> new int[] {
                    n / square / orbitals + 1, n / square % orbitals + 1, n / orbitals % orbitals + 1, n % orbitals + 1
                })
                .filter(listed)
                .toList();
    }

    static String line(Object value, int... n) {
        return value + " " + n[0] + " " + n[1] + " " + n[2] + " " + n[3] + "\n";
    }
}
