package org.fermiontwa.dynamics.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Arena;
import org.jspecify.annotations.Nullable;

/**
 * Takes {@link RungeKutta} steps of dy/dt = f(t, y) in place: k_i = f(t + c_i h, y + h Σ_j a_ij k_j), and then y ← y +
 * h Σ_i b_i k_i. The slopes k_i are held in an arena. Not thread-safe.
 */
public final class Stepper {
    private final Arena arena;
    private final @Nullable PanelThreads threads;
    private final int length;
    private final int state;
    private final int trial;
    private final int[] slopes;
    private final int[] inputs;
    private final double[] weights;

    /** For a state of whole real rows, with room for {@code method} or any with fewer stages. */
    public Stepper(RungeKutta method, Arena arena, int state, int length) {
        this(method, arena, state, length, null);
    }

    public Stepper(RungeKutta method, Arena arena, int state, int length, @Nullable PanelThreads threads) {
        this.threads = threads;
        this.arena = arena;
        this.state = state;
        this.length = length;
        trial = arena.reserve(length);
        slopes = IntStream.generate(() -> arena.reserve(length))
                .limit(method.slopes())
                .toArray();
        inputs = new int[method.slopes() + 1];
        weights = new double[inputs.length];
    }

    /** Takes all the steps of a segment. */
    public void cross(Segment segment, RungeKutta method, RungeKutta.Rate rate, Runnable afterStep) {
        RungeKutta.Rate inside = (time, y, slope) -> rate.at(segment.inside(time), y, slope);
        for (int step = 0; step < segment.steps(); step++) {
            Checks.checkInterrupt();
            step(method, inside, segment.start() + step * segment.step(), segment.step());
            afterStep.run();
        }
    }

    public void step(RungeKutta method, RungeKutta.Rate rate, double time, double step) {
        rate.at(time, state, slopes[0]);
        for (int stage = 1; stage < method.slopes(); stage++) {
            combine(trial, step, method.a()[stage - 1], stage);
            rate.at(time + method.c()[stage - 1] * step, trial, slopes[stage]);
        }
        combine(state, step, method.b(), method.slopes());
    }

    /**
     * The last stage is evaluated at a cruder estimate of the step's end. This adds the squared differences between the
     * two ends, in some of the numbers, to the two vectors at {@code sum}.
     */
    public void addToIndicator(int from, int numbers, double weight, int sum) {
        arena.store().drift(state + from, trial + from, numbers, weight, sum);
    }

    private void combine(int out, double step, double[] coefficients, int known) {
        int count = 0;
        for (int k = 0; k < known; k++) {
            if (coefficients[k] != 0) {
                inputs[count] = slopes[k];
                weights[count++] = step * coefficients[k];
            }
        }
        inputs[count] = state;
        weights[count++] = 1;
        int terms = count;
        int parts = threads == null ? 1 : threads.available();
        if (threads == null || parts == 1) {
            arena.store().combine(out, inputs, weights, terms, length);
            return;
        }
        int width = arena.kernels().width();
        threads.forEach(parts, part -> {
            int from = width * PanelThreads.cut(length / width, part, parts);
            int to = width * PanelThreads.cut(length / width, part + 1, parts);
            int[] own = Arrays.stream(inputs).map(input -> input + from).toArray();
            arena.store().combine(out + from, own, weights, terms, to - from);
        });
    }
}
