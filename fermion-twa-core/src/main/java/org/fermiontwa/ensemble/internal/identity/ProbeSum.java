package org.fermiontwa.ensemble.internal.identity;

import java.util.stream.DoubleStream;
import org.fermiontwa.internal.RandomStream;

/**
 * A pseudo-random sum of numbers, each of which enters by its logarithm. So a change in one of them shows, however
 * large the others are. Not thread-safe.
 */
final class ProbeSum {
    /** The relative error that each number may have from rounding, in another order of summation or on another JVM. */
    private static final double ROUNDING = 1e-10;

    private double sum;
    private long count;
    private long position;

    /** Adds the next number of a list, in any unit. A probe may lie outside a function's domain, so NaN counts as 0. */
    void add(double value) {
        position++;
        if (value != 0 && Double.isFinite(value)) {
            addAbsolute(2 * position, Math.log(Math.abs(value)));
            addAbsolute(2 * position + 1, Math.signum(value));
        }
    }

    /** Adds a pure number, such as a phase, that counts as 0 when it is far below 1. The key names it. */
    void addPure(long key, double value) {
        addPure(key, value, 1);
    }

    /** The same for a number whose rounding error is so many times the usual one. */
    void addPure(long key, double value, double rounding) {
        if (value != 0 && Double.isFinite(value)) {
            addAbsolute(key, Math.copySign(Math.log(1 + Math.abs(value)), value) / rounding);
        }
    }

    /** Adds a number of order 1 as it is. */
    void addAbsolute(long key, double value) {
        sum += weight(key) * value;
        count++;
    }

    /** From ½ to 1½, so that no number is nearly left out. */
    static double weight(long key) {
        return 1 + RandomStream.hashed(key) / 2;
    }

    /** The sum, and the difference that rounding may make to it; the numbers' errors add as a random walk. */
    DoubleStream valueAndSlack() {
        return DoubleStream.of(sum, ROUNDING * Math.sqrt((double) count));
    }
}
