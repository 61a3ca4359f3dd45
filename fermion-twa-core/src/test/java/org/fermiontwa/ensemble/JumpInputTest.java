package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.annihilateBoson;
import static org.fermiontwa.operator.Operator.bosonNumber;
import static org.fermiontwa.operator.Operator.constant;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.createBoson;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.state.InitialState;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** What {@link Simulation#jump} takes, and what it makes of it. */
class JumpInputTest {
    private static final Simulation CLOSED = Simulation.of(
                    hop(0, 1).plus(number(0).times(number(1))))
            .from(InitialState.fock(2, 0))
            .observe("n", Observable.occupations(0, 1))
            .at(1)
            .trajectories(16);

    private static Jump.Form kind(Operator operator) {
        return CLOSED.jump(operator, 1).problem().jumps().list().get(0).kind();
    }

    @Test
    void operatorsAreSortedByTheirForm() {
        Operator current = create(0).times(annihilate(1)).times(Complex.I).plusAdjoint();
        assertThat(List.of(
                        number(0),
                        annihilate(0).times(create(0)),
                        current,
                        current.plus(number(1)).times(new Complex(0.6, -0.8)),
                        create(0).times(create(1)).plusAdjoint()))
                .allMatch(operator -> kind(operator) == Jump.Form.HERMITIAN);
        assertThat(List.of(
                        create(0).times(annihilate(1)),
                        annihilate(0).times(annihilate(1)),
                        number(0).plus(number(1).times(Complex.I)),
                        hop(0, 1).plus(create(0).times(annihilate(1)).times(1e-9))))
                .allMatch(operator -> kind(operator) == Jump.Form.NON_HERMITIAN);
        assertThat(kind(annihilate(0).plus(annihilate(1)))).isEqualTo(Jump.Form.LOSS);
        assertThat(kind(create(1))).isEqualTo(Jump.Form.GAIN);
        assertThat(kind(annihilateBoson(0).plus(createBoson(1)).plus(constant(2))))
                .isEqualTo(Jump.Form.BOSON);
    }

    @Test
    void otherOperatorsAreRefusedByName() {
        for (Operator operator : List.of(
                number(0).times(number(1)),
                bosonNumber(0),
                annihilate(0).times(annihilateBoson(0)),
                annihilate(0).plus(create(1)),
                annihilate(0).plus(constant(1)),
                annihilate(0).plus(number(1)),
                annihilate(0).plus(annihilateBoson(0)))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> CLOSED.jump(operator, 0))
                    .withMessageContaining("[")
                    .withMessageContaining("fermion bilinear");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CLOSED.jump(annihilate(0).plus(annihilate(1).times(Drive.window(0, 1))), 1))
                .withMessageContaining("different drives");
    }

    @Test
    void aRateMustBeFiniteAndNotNegative() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CLOSED.jump(number(0), -0.1))
                .withMessageContaining("negative");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CLOSED.jump(number(0), Drive.constant(-0.1)))
                .withMessageContaining("negative");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CLOSED.jump(number(0), Double.NaN))
                .withMessageContaining("finite");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        CLOSED.jump(number(0), Drive.of(time -> 0.5 - time)).run())
                .withMessageContaining("negative at t = 0.5");
    }

    @Test
    void aDriveOnTheOperatorIsSquaredInTheRate() {
        Jump jump = CLOSED.jump(annihilate(0).times(Drive.of(time -> -time)), 0.5)
                .problem()
                .jumps()
                .list()
                .get(0);
        assertThat(jump.operator()).isEqualTo(annihilate(0));
        assertThat(jump.rate() * Jump.modulationAt(jump.modulation(), 3)).isEqualTo(4.5);
    }

    @Test
    void pulsesOfDifferentHeightsShareOneModulation() {
        Drive pulse = Drive.window(1, 2);
        List<Jump> jumps = CLOSED.jump(annihilate(0), pulse.times(Drive.constant(0.25)))
                .jump(
                        annihilate(1).times(Drive.constant(-3)),
                        Drive.constant(0.5).times(pulse))
                .problem()
                .jumps()
                .list();
        assertThat(jumps).extracting(Jump::modulation).containsOnly(pulse);
        assertThat(jumps).extracting(Jump::rate).containsExactly(0.25, 0.5);
        assertThat(jumps.get(1).operator()).isEqualTo(annihilate(1).times(-3));
    }

    @Test
    void aRateOfZeroChangesNoSample() {
        Simulation idle = CLOSED.jump(annihilate(0), 0)
                .jump(create(0).times(create(1)), Drive.constant(0))
                .jump(annihilate(0), Drive.window(0.2, 0.6).times(Drive.constant(0)))
                .jump(create(1).times(Drive.constant(0).times(Drive.of(Math::sin))), 1)
                .jump(constant(3), 1);
        assertThat(idle.run().get("n").mean(0, 0))
                .isEqualTo(CLOSED.run().get("n").mean(0, 0));
        assertThat(idle.run().merge(CLOSED.trajectories(16, 32).run()).trajectories())
                .isEqualTo(32);
    }

    @Test
    void aLongChainOfJumpsIsSerialisedWithoutRecursion() throws Exception {
        Simulation simulation = CLOSED;
        Operator loss = annihilate(0);
        for (int k = 1; k <= 5000; k++) {
            simulation = simulation.jump(loss, k);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(simulation);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            List<Jump> jumps = ((Simulation) in.readObject()).problem().jumps().list();
            assertThat(jumps).hasSize(5000);
            assertThat(jumps.get(41).rate()).isEqualTo(42);
        }
        assertThat(simulation.toString()).contains("5000 jumps");
        assertThat(CLOSED.toString()).doesNotContain("jump");
    }
}
