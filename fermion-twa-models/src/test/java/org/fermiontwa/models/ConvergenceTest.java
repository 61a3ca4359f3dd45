package org.fermiontwa.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.fermiontwa.ensemble.CorrectedResult;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.exact.WindowCorrection;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A correction is called converged only while it helps, and its doubt has the size of the error that is left. */
class ConvergenceTest {
    private static double rms(Series series, Series exact, int time) {
        return Math.sqrt(IntStream.range(0, exact.size())
                .mapToDouble(k -> Math.pow(series.mean(time, k) - exact.mean(time, k), 2))
                .average()
                .orElseThrow());
    }

    private static Simulation doublons(Hubbard model, InitialState start, double... times) {
        return Simulation.of(model.hamiltonian())
                .from(start)
                .observe("D", model.observables().doubleOccupancy())
                .at(times)
                .antithetic()
                .tolerance(1e-3)
                .trajectories(8000);
    }

    @Test
    @Tag("paper")
    void theDoubtHasTheSizeOfTheErrorThatIsLeft() {
        Hubbard model = Hubbard.on(Lattice.chain(8)).withInteraction(3);
        Simulation cloud = doublons(model, model.states().filled(2, 3, 4), 1, 2, 3, 4);
        CorrectedResult corrected = WindowCorrection.of(cloud, model.windows(6)).run();
        Series exact = ExactSolver.of(cloud).run().get("D");
        assertThat(corrected.convergedUntil("D")).isBetween(1.0, 3.0);
        for (int time = 0; time < 4; time++) {
            double left = rms(corrected.get("D"), exact, time);
            assertThat(corrected.doubt("D")[time]).isBetween(left / 2, 6 * left);
        }
    }

    /** At t = 2 both sizes of window agree on the double occupancy, and both overshoot it twofold. */
    @Test
    @Tag("paper")
    void agreementOnDoublonsDoesNotCountOnceTheDensitiesDisagree() {
        Hubbard model = Hubbard.on(Lattice.square(4, 4)).withInteraction(4);
        CorrectedResult corrected = WindowCorrection.of(
                        doublons(model, model.states().neel(), 1, 2), model.windows(3, 3))
                .run();
        assertThat(corrected.share("D")[1]).isGreaterThan(0.7);
        assertThat(corrected.convergedUntil("D")).isEqualTo(1);
        assertThat(corrected.toString()).contains("up to t = 1 of 2", "until then");
    }

    @Test
    @Tag("paper")
    void anEarlyPeakOfTheErrorDoesNotExcuseLaterDisagreement() {
        Hubbard model = Hubbard.on(Lattice.square(6, 2)).withInteraction(8);
        double[] times = IntStream.rangeClosed(1, 16).mapToDouble(k -> k / 4.0).toArray();
        Simulation wall = doublons(model, model.states().domainWall(), times)
                .observe("n", model.observables().density(0));
        CorrectedResult corrected =
                WindowCorrection.of(wall, model.windows(4, 2)).run();
        assertThat(corrected.convergedUntil("n")).isBetween(1.5, 2.5);
        assertThat(corrected.convergedUntil("D")).isBetween(1.5, 2.5);
    }
}
