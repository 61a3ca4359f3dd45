package org.fermiontwa.plot;

/** The numbers from low to high; empty if low is the greater. */
record Interval(double low, double high) {
    static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

    /** Values that agree to this relative precision differ by rounding alone, which an axis should not magnify. */
    private static final double ROUNDING = 1e-9;

    /** The smallest interval that holds the finite values. */
    static Interval of(double[] values) {
        double low = EMPTY.low;
        double high = EMPTY.high;
        for (double value : values) {
            if (Double.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        return new Interval(low, high);
    }

    double length() {
        return high - low;
    }

    /** The largest absolute value. */
    double reach() {
        return Math.max(-low, high);
    }

    Interval union(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    Interval widenedBy(double margin) {
        return new Interval(low - margin, high + margin);
    }

    /** An interval that an axis can span: this one, unless it is empty or a point. */
    Interval withLength() {
        if (low > high || reach() < Double.MIN_NORMAL) {
            return new Interval(0, 1);
        }
        return length() > ROUNDING * reach() ? this : widenedBy(reach() / 10);
    }

    /** Where a value lies, from 0 at low to 1 at high. */
    double fraction(double value) {
        return (value - low) / length();
    }
}
