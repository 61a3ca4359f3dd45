package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Test;

class ObservingTest {
    private final Simulation base = Problems.chain(2);

    @Test
    void simulationsWithOneBaseKeepTheirOwnObservables() {
        Simulation left = base.observe("a", Observable.occupations(0));
        Simulation right = base.observe("b", Observable.energy()).observe("a", Observable.occupations(1, 2));
        assertThat(base.meanField().names()).containsExactly("n");
        assertThat(left.meanField().names()).containsExactly("n", "a");
        Result result = right.meanField();
        assertThat(result.names()).containsExactly("n", "b", "a");
        assertThat(result.get("a").curve(1)).isEqualTo(result.get("n").curve(2));
        assertThatThrownBy(() -> left.observe("n", Observable.energy())).hasMessageContaining("taken");
    }

    @Test
    void aSimulationIsSerialisedWithoutItsExtensions() throws IOException, ClassNotFoundException {
        Object unsendable = new Object();
        base.observe("local", Observable.ofPoint(1, (point, time) -> new double[] {unsendable.hashCode()}));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(base);
        }
        Simulation sent =
                (Simulation) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(sent.observe("e", Observable.energy()).meanField().names()).containsExactly("n", "e");
    }
}
