package org.fermiontwa.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pieces of a {@code toString} that stays one short line, whatever the size of the value. */
public final class Brief {
    private static final int MOST_ITEMS = 8;
    private static final MathContext DIGITS = new MathContext(4);

    private Brief() {}

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1e7 ? rounded.toPlainString() : rounded.toString();
    }

    /** The first few items. */
    public static String list(int size, IntFunction<String> item) {
        return IntStream.range(0, Math.min(size, MOST_ITEMS))
                .mapToObj(item)
                .collect(Collectors.joining(", ", "[", size > MOST_ITEMS ? ", ...]" : "]"));
    }
}
