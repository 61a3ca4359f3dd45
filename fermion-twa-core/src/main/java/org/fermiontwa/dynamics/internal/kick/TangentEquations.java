package org.fermiontwa.dynamics.internal.kick;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.RecordedSnapshot;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Snapshot;

/**
 * A point and its derivatives as one system, for adaptive steps that must suit them all. After the point, a state has
 * a direction v and a number s for each kick so far, and the derivative is v exp(s) times the kick's size. The growth
 * goes into s, so that one tolerance suits v however chaotic the motion. Immutable.
 */
public final class TangentEquations {

    private final Kicks kicks;
    private final Difference difference;
    private final Layout layout;
    private final int length;

    public TangentEquations(Kicks kicks, Layout layout) {
        this.kicks = kicks;
        this.layout = layout;
        difference = kicks.difference();
        length = layout.length();
    }

    /** The numbers in a state after the last kick. */
    public double longest() {
        return length + kicks.flows().size() * (length + 1.0);
    }

    private int count(double[] state) {
        return (state.length - length) / (length + 1);
    }

    private int start(int kick) {
        return length + kick * (length + 1);
    }

    private double[] point(double[] state) {
        return state.length == length ? state : Arrays.copyOf(state, length);
    }

    private double[] direction(double[] state, int kick) {
        return Arrays.copyOfRange(state, start(kick), start(kick) + length);
    }

    /** The multiple of a direction that separates twins as far as they should be. */
    private double reach(double[] direction) {
        return kicks.separation() / Math.max(1, Difference.largest(direction));
    }

    /** A copy of a state, with the kicks up to a time that it lacks. */
    public double[] kicked(double[] state, double time) {
        double[] longer = Arrays.copyOf(state, start(kicks.countUpTo(time)));
        for (int kick = count(state); kick < count(longer); kick++) {
            KickFlow flow = kicks.flows().get(kick);
            double[] rate = flow.rate(point(state));
            for (int k = 0; k < length; k++) {
                longer[start(kick) + k] = rate[k] / flow.size();
            }
        }
        return longer;
    }

    /** The error that a step may make in each number of a state. It cannot be asked to undo rounding. */
    public double[] tolerances(double[] state, double tolerance) {
        double[] tolerances = new double[state.length];
        Arrays.fill(tolerances, 0, length, tolerance);
        Arrays.fill(tolerances, length, state.length, Math.max(tolerance, kicks.rounding()));
        return tolerances;
    }

    /** The rate of a state, given that of any point. */
    public double[] rate(double[] state, UnaryOperator<double[]> flow) {
        double[] point = point(state);
        double[] own = flow.apply(point);
        double[] rate = state.length == length ? own : Arrays.copyOf(own, state.length);
        for (int kick = 0; kick < count(state); kick++) {
            double[] direction = direction(state, kick);
            double reach = reach(direction);
            double[] change =
                    difference.change(own, twin -> flow.apply(difference.place(twin, point, reach, direction)));
            double along = 0;
            // Any growth rate gives the same derivative, and the 1 keeps it tame where the direction vanishes.
            double squares = 1;
            for (int k = 0; k < length; k++) {
                along += direction[k] * change[k];
                squares += direction[k] * direction[k];
            }
            double growth = along / reach / squares;
            for (int k = 0; k < length; k++) {
                rate[start(kick) + k] = change[k] / reach - growth * direction[k];
            }
            rate[start(kick) + length] = growth;
        }
        return rate;
    }

    /** A view of a state, which must not change while that is in use. */
    public Snapshot snapshot(double[] state) {
        double[] point = point(state);
        Snapshot sample = RecordedSnapshot.of(new Coordinates(layout, point));
        return kicks.isEmpty()
                ? sample
                : new Perturbed(
                        sample,
                        IntStream.range(0, count(state))
                                .mapToObj(kick -> tangent(state, kick, point, sample))
                                .toList(),
                        kicks.resolution());
    }

    private Tangent tangent(double[] state, int kick, double[] point, Snapshot sample) {
        double[] direction = direction(state, kick);
        double reach = reach(direction);
        double size = kicks.flows().get(kick).size();
        double unit = size * StrictMath.exp(state[start(kick) + length]);
        List<Snapshot> twins = IntStream.range(0, difference.twins())
                .mapToObj(twin ->
                        RecordedSnapshot.of(new Coordinates(layout, difference.place(twin, point, reach, direction))))
                .toList();
        return new Tangent(
                difference, sample, twins, reach / unit, () -> Math.max(size, unit * Difference.largest(direction)));
    }
}
