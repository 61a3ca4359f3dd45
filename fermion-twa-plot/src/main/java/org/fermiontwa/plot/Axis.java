package org.fermiontwa.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** An interval with labelled ticks. */
record Axis(Interval span, List<Tick> ticks) {
    private static final int MOST_INTERVALS = 7;
    private static final MathContext DIGITS = new MathContext(6);

    /** A tick that misses an end by this part of a step misses it by rounding alone. */
    private static final double ROUNDING = 1e-6;

    record Tick(double position, String label) {}

    static Axis of(Interval span) {
        return of(span, 0);
    }

    /** Ticks at the multiples of a step that is 1, 2 or 5 times a power of ten, and at least {@code smallestStep}. */
    static Axis of(Interval span, double smallestStep) {
        double least = Math.max(smallestStep, span.length() / MOST_INTERVALS);
        int exponent = (int) Math.floor(Math.log10(least));
        double mantissa = least / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10, -exponent);
        long first = (long) Math.ceil(span.low() / step.doubleValue() - ROUNDING);
        long last = (long) Math.floor(span.high() / step.doubleValue() + ROUNDING);
        List<Tick> ticks = new ArrayList<>();
        for (long k = first; k <= last; k++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(k));
            ticks.add(new Tick(value.doubleValue(), label(value, span.reach())));
        }
        return new Axis(span, ticks);
    }

    /** A number for a caption. */
    static String label(double value) {
        return label(new BigDecimal(value, DIGITS), Math.abs(value));
    }

    /** The largest value on the axis decides on an exponent, so that all its labels have one form. */
    private static String label(BigDecimal value, double reach) {
        BigDecimal shortest = value.stripTrailingZeros();
        if (value.signum() == 0 || (reach >= 1e-3 && reach < 1e6)) {
            return shortest.toPlainString();
        }
        int exponent = shortest.precision() - shortest.scale() - 1;
        return shortest.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }

    int widestLabel() {
        return ticks.stream().mapToInt(tick -> Canvas.width(tick.label)).max().orElse(0);
    }
}
