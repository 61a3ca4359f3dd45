package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.fermiontwa.operator.Operator;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Test;

class IncompleteInputTest {
    @Test
    void aMissingPartIsNamedWithItsRemedy() {
        Simulation bare = Simulation.of(Operator.hop(0, 1));
        Simulation observing = bare.observe("n", Observable.occupations(0));
        assertThatThrownBy(() -> bare.at(1).run()).hasMessageContaining("observe(name, observable)");
        assertThatThrownBy(observing::run).hasMessageContaining("at(times)");
        assertThatThrownBy(() -> observing.at(1).run()).hasMessageContaining("from(state)");
    }

    @Test
    void aFunctionOfOneSampleHasAValueAndNoError() {
        Result one = Problems.chain(1).trajectories(1).run();
        Series doubled = one.derive(means -> 2 * means.get("n", 0));
        assertThat(doubled.mean(0, 0)).isEqualTo(2 * one.get("n").mean(0, 0));
        assertThat(doubled.standardError(0, 0)).isNaN();
    }

    @Test
    void anErrorOnAWorkerReachesTheCallerAsItIs() {
        Simulation failing = Problems.chain(1).observe("o", Observable.ofPoint(1, (point, time) -> {
            throw new StackOverflowError("in the function");
        }));
        assertThatThrownBy(failing::run).isInstanceOf(StackOverflowError.class).hasMessage("in the function");
    }
}
