package example;

import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Test;

/** A model that the library does not ship: a doubly filled impurity, and four bath levels of which two are filled. */
class AndersonImpurityTest {
    private static Simulation impurity(double interaction) {
        Operator.Builder terms =
                Operator.builder().add(number(0).times(number(1)).times(interaction));
        for (int mode = 2; mode < 10; mode++) {
            terms.add(number(mode).times(mode / 2 - 2.5))
                    .add(hop(mode % 2, mode).times(0.4));
        }
        return Simulation.of(terms.build())
                .from(InitialState.fock(10, 0, 1, 2, 3, 4, 5))
                .observe("n", Observable.occupations(0))
                .until(2, 4)
                .trajectories(4000)
                .antithetic();
    }

    private static Series exact(double interaction) {
        return ExactSolver.of(impurity(interaction)).run().get("n");
    }

    @Test
    void isExactWithoutInteraction() {
        assertEquals(0, impurity(0).run().get("n").largestDifference(exact(0)), 1e-5);
    }

    @Test
    void followsNineTenthsOfWhatAWeakInteractionChanges() {
        double error = impurity(0.5).run().get("n").largestDifference(exact(0.5));
        double change = exact(0).largestDifference(exact(0.5));
        assertTrue(error < 0.1 * change, error + " of " + change);
    }
}
