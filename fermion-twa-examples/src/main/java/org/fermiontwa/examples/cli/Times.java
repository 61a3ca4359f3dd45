package org.fermiontwa.examples.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/** Times such as 2,4,8, or first:last:step. */
public record Times(double... values) {
    private static final int MOST = 1_000_000;

    public static Times upTo(double end, int intervals) {
        return new Times(IntStream.rangeClosed(0, intervals)
                .mapToDouble(k -> end * k / intervals)
                .toArray());
    }

    public static Times parse(String given) {
        return Parsers.parse(given, "a list of times such as 2,4,8 or 0:8:0.1", text -> {
            if (!text.contains(":")) {
                return new Times(Parsers.pieces(text, ",", 0)
                        .mapToDouble(Double::parseDouble)
                        .toArray());
            }
            // Decimal arithmetic gives 0.3, not 0.30000000000000004.
            List<BigDecimal> range = Parsers.pieces(text, ":", 3)
                    .map(piece -> BigDecimal.valueOf(Double.parseDouble(piece)))
                    .toList();
            BigDecimal step = range.get(2);
            BigDecimal length = range.get(1).subtract(range.get(0));
            Parsers.require(
                    step.signum() > 0 && length.signum() >= 0 && length.doubleValue() / step.doubleValue() < MOST,
                    "'" + given
                            + "' must be first:last:step with first <= last, a positive step and under"
                            + " a million times");
            return new Times(IntStream.rangeClosed(
                            0, length.divide(step, 0, RoundingMode.FLOOR).intValue())
                    .mapToDouble(k -> range.get(0)
                            .add(step.multiply(BigDecimal.valueOf(k)))
                            .doubleValue())
                    .toArray());
        });
    }
}
