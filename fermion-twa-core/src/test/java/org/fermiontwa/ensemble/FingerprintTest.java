package org.fermiontwa.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fermiontwa.operator.Operator.number;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Gradient;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.weyl.Decoupling;
import org.fermiontwa.weyl.WeylHamiltonian;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Different problems never merge or resume, whatever stands beside the part that differs. */
class FingerprintTest {
    private static final Operator CHAIN = Problems.hubbard(3, 1);
    private static final Observable HUGE = Observable.ofHistory(Problems.occupations(6), 1, (times, rows) ->
            new double[][] {{Math.exp(DoubleStream.of(rows[1]).sum())}});

    private static Simulation from(Simulation simulation) {
        return simulation
                .from(InitialState.fock(6, 0, 1))
                .observe("n", Problems.occupations(2))
                .at(0.5, 1);
    }

    private static Simulation moving(Operator hamiltonian) {
        return from(Simulation.of(hamiltonian));
    }

    private static Simulation observing(Observable observable) {
        return moving(CHAIN).observe("o", observable);
    }

    /** A result with a fingerprint and without trajectories. */
    private static Result checked(Simulation simulation) {
        boolean[] taken = {false};
        return simulation.run(RunOptions.defaults()
                .onProgress((done, total) -> taken[0] = true)
                .cancelWhen(() -> taken[0]));
    }

    private static void assertApart(String what, Simulation a, Simulation b) {
        Result first = checked(a);
        assertThatThrownBy(() -> first.merge(checked(b))).hasMessageContaining("different " + what);
        assertThatThrownBy(() -> b.run(RunOptions.defaults().resume(first))).hasMessageContaining("different " + what);
        assertThat(first.merge(checked(a)).trajectories()).isZero();
    }

    private static void assertApart(Observable a, Observable b) {
        assertApart("observables named 'o'", observing(a), observing(b));
    }

    @Test
    void aLargeObservableHidesNoOther() {
        Simulation large = moving(CHAIN).observe("large", HUGE);
        assertApart(
                "observables named 'o'",
                large.observe("o", Observable.occupations(2)),
                large.observe("o", Observable.occupations(4)));
    }

    @Test
    void nothingLargeWithinAnObservableHidesTheRest() {
        List<IntFunction<Observable>> kinds = List.of(
                mode -> Observable.of(number(0).times(1e20), number(mode)),
                mode -> Observable.of(number(0), number(mode).times(1e-30)),
                mode -> Observable.of(number(mode).plus(Operator.constant(1e15))),
                mode -> Observable.of(
                        number(0).times(1e20).times(Drive.window(0.9, 2)).plus(number(mode))),
                mode -> Observable.ofPoint(2, (point, time) ->
                        new double[] {1e20, point.rho(mode, mode).getReal()}),
                mode -> Observable.ofHistory(Observable.occupations(mode), 1, (times, rows) ->
                        new double[][] {{Math.exp(9 * rows[1][0])}}),
                mode -> Observable.symmetricCorrelation(Observable.of(number(0).times(1e20)), number(mode), 0));
        kinds.forEach(kind -> assertApart(kind.apply(2), kind.apply(4)));
    }

    @Test
    void theEarlierOperatorIsProbedWhenItActs() {
        Drive pulse = Drive.window(0.3, 0.4);
        assertApart(
                Observable.response(Observable.occupations(0), number(0).times(pulse), 0.35),
                Observable.response(Observable.occupations(0), number(2).times(pulse), 0.35));
    }

    @Test
    void thresholdsShow() {
        DoubleFunction<Observable> entry = level -> Observable.ofHistory(Observable.occupations(0), 1, (times, rows) ->
                new double[][] {{rows[1][0] > level ? 1 : 0}});
        for (int k = -9; k < 10; k += 3) {
            Result below = checked(observing(entry.apply(k / 10.0)));
            Result above = checked(observing(entry.apply(k / 10.0 + 0.02)));
            assertThatThrownBy(() -> below.merge(above)).hasMessageContaining("named 'o'");
        }
        assertApart(entry.apply(200), entry.apply(225));
        DoubleFunction<Observable> total = level -> Observable.ofHistory(Problems.occupations(6), 1, (times, rows) ->
                new double[][] {{DoubleStream.of(rows[1]).sum() > level ? 1 : 0}});
        assertApart(total.apply(5.5), total.apply(5.7));
        DoubleFunction<Observable> ofPoint = level -> Observable.ofPoint(1, (point, time) ->
                new double[] {point.rho(0, 0).getReal() > level ? 1 : 0});
        assertApart(ofPoint.apply(0.4), ofPoint.apply(0.5));
    }

    @Test
    void noTermOrDriveHidesBesideAnother() {
        List<IntFunction<Operator>> kinds = List.of(
                mode -> number(mode).plus(Operator.constant(1e15)),
                mode -> number(mode).plus(number(0).times(1e15)),
                mode -> number(mode).times(1e6).times(Drive.window(0.3, 0.300001)),
                mode -> number(0).times(Drive.window(0.3 + 1e-6 * mode, 2)));
        kinds.forEach(kind ->
                assertApart("Hamiltonians", moving(CHAIN.plus(kind.apply(2))), moving(CHAIN.plus(kind.apply(4)))));
        Drive early = Drive.of(time -> Math.exp(-time * time));
        assertApart(
                "Hamiltonians",
                moving(CHAIN.plus(number(2).times(early))).at(1, 1e7),
                moving(CHAIN.plus(number(4).times(early))).at(1, 1e7));
    }

    @Test
    void aLargeAmplitudeHidesNoState() {
        Complex large = new Complex(1e15);
        Simulation simulation = moving(CHAIN).from(InitialState.fock(6, 0).withCoherentBosons(large, Complex.ONE));
        assertApart(
                "initial states",
                simulation,
                simulation.from(InitialState.fock(6, 2).withCoherentBosons(large, Complex.ONE)));
        assertApart(
                "initial states",
                simulation,
                simulation.from(InitialState.fock(6, 0).withCoherentBosons(large, Complex.I)));
    }

    @Test
    void disorderThatDiffersInFewRealisationsShows() {
        IntFunction<Simulation> impurity = rest ->
                from(Simulation.ofDisorder(seed -> Math.floorMod(seed, 4) == rest ? CHAIN.plus(number(0)) : CHAIN, 1));
        IntStream.range(0, 4).forEach(rest -> assertApart("Hamiltonians", impurity.apply(rest), impurity.apply(-1)));
    }

    @Test
    void anOffsetHidesNothingInAHamiltonianOfCode() {
        IntFunction<Simulation> code = mode -> from(Simulation.of(
                new Offset(WeylHamiltonian.of(CHAIN.plus(number(mode)), PhaseSpace.full(6), Decoupling.DIRECT))));
        assertApart("Hamiltonians", code.apply(2), code.apply(4));
    }

    private record Offset(WeylHamiltonian rest) implements WeylHamiltonian {
        @Override
        public PhaseSpace space() {
            return rest.space();
        }

        @Override
        public double energy(PhasePoint point, double time) {
            return 1e15 + rest.energy(point, time);
        }

        @Override
        public Gradient gradient(PhasePoint point, double time) {
            return rest.gradient(point, time);
        }
    }

    @Test
    void whatIsNoProbeIsNamedToo() {
        Simulation chain = moving(CHAIN);
        assertApart("observables ({n=2} and {n=2, o=1})", chain, observing(Observable.energy()));
        assertApart(
                "numbers of trajectories per realisation",
                from(Simulation.ofDisorder(seed -> CHAIN, 1)),
                from(Simulation.ofDisorder(seed -> CHAIN, 2)));
        assertThatThrownBy(() -> checked(chain).merge(chain.meanField()))
                .hasMessageContaining("different methods (ftwa and mean-field)");
    }

    @Test
    void oneProblemAgreesWithItselfHoweverItIsWritten() {
        Operator whole = number(0).times(0.3).plus(number(0).times(Drive.of(time -> 2 * Math.sin(time))));
        Operator split = number(0)
                .times(0.1)
                .plus(number(0).times(0.2))
                .plus(number(0).times(2).times(Drive.of(Math::sin)));
        Operator residue =
                Operator.hop(0, 2).times(Math.cos(Math.PI / 2)).plus(number(3).times(1e-17));
        Result first = moving(CHAIN.plus(whole))
                .observe("o", Observable.of(whole))
                .trajectories(2)
                .run();
        Result second = moving(split.plus(residue).plus(CHAIN))
                .observe("o", Observable.of(split.plus(residue)))
                .trajectories(2, 4)
                .run();
        assertThat(first.merge(second).trajectories()).isEqualTo(4);
    }
}
