package org.fermiontwa.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.SpinlessFermions;
import org.fermiontwa.operator.Operator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StructureFactorTest {
    private static final Lattice TORUS = Lattice.square(4, 4).periodic();
    private static final int SOURCE = 6;
    private static final double END = 6;

    private static Result oneFermion(double firstTime) {
        SpinlessFermions model = SpinlessFermions.on(TORUS);
        Observable density = model.observables().density();
        Operator source = Operator.number(SOURCE).minus(Operator.constant(1.0 / 16));
        return ExactSolver.of(Simulation.of(model.hamiltonian())
                        .from(model.states().fermiSea(1))
                        .observe("symmetric", Observable.symmetricCorrelation(density, source, firstTime))
                        .observe("response", Observable.response(density, source, firstTime))
                        .until(END, 60))
                .run();
    }

    private static StructureFactor on(Lattice lattice, Result result) {
        return StructureFactor.of(lattice, SOURCE, result.get("symmetric"), result.get("response"));
    }

    /** ∫ cos²(πt/2T) exp(iδt) dt from −T to T. */
    private static double line(double detuning) {
        double x = detuning * END;
        return END * (sinc(x) + (sinc(x - Math.PI) + sinc(x + Math.PI)) / 2);
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(x) / x;
    }

    /** The one fermion is lifted from k = 0 to q, with the weight 1/16, at the cost 4 − 2 cos qx − 2 cos qy. */
    @Test
    void aFreeFermionHasOneLineAtEachMomentum(@TempDir Path folder) throws IOException {
        StructureFactor factor = on(TORUS, oneFermion(0)).upTo(9);
        assertThat(factor.at(new int[] {1, -1}, 4)).isCloseTo(END / 16, within(1e-4));
        assertThat(factor.at(new int[] {1, -1}, -4)).isCloseTo(line(8) / 16, within(1e-4));

        factor.writeCsv(folder.resolve("new/s.csv"));
        List<String> lines = Files.readAllLines(folder.resolve("new/s.csv"));
        assertThat(lines).doesNotHaveDuplicates();
        assertThat(lines.stream()
                        .map(line -> line.replaceFirst("(,[^,]*){2}$", ""))
                        .distinct())
                .containsExactly("qx,qy", "0,0", "1,0", "2,0", "2,1", "2,2", "1,1");
        for (String line : lines.subList(1, lines.size())) {
            double[] row = Arrays.stream(line.split(","))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            double cost = 4 - 2 * Math.cos(Math.PI / 2 * row[0]) - 2 * Math.cos(Math.PI / 2 * row[1]);
            assertThat(row[3]).as(line).isCloseTo(cost == 0 ? 0 : line(row[2] - cost) / 16, within(1e-4));
        }
        assertThat(Picture.of(factor.plot(), folder).texts()).containsSubsequence("(0,0)", "(2,0)", "(2,2)", "(0,0)");
    }

    @Test
    void whatHasNoSpectrumIsRefused() {
        Result late = oneFermion(1);
        assertThatIllegalArgumentException().isThrownBy(() -> on(TORUS, late)).withMessageContaining("first time 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(TORUS.periodic(true, false), late))
                .withMessageContaining("open along axis 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> on(Lattice.honeycomb(4, 2).periodic(), late))
                .withMessageContaining("several sites to a cell");
    }
}
