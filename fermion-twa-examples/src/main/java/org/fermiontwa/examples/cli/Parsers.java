package org.fermiontwa.examples.cli;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.weyl.Decoupling;
import picocli.CommandLine.TypeConversionException;

/** Readers of option values. */
public final class Parsers {
    private Parsers() {}

    /** Turns any refusal into a message that says what was expected. */
    public static <T> T parse(String text, String expected, Function<String, T> reader) {
        try {
            return reader.apply(text.strip().toLowerCase(Locale.ROOT));
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new TypeConversionException("'" + text + "' is not " + expected);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
        }
    }

    /** The pieces between separators; {@code count} of them, unless that is 0. */
    public static Stream<String> pieces(String text, String separator, int count) {
        String[] pieces = text.split(separator, -1);
        if (count > 0 && pieces.length != count) {
            throw new NumberFormatException();
        }
        return Arrays.stream(pieces).map(String::strip);
    }

    public static Decoupling decoupling(String given) {
        return parse(given, "direct, exchange, pairing, or three weights such as 0.25,0.25,0.5", text -> switch (text) {
            case "direct" -> Decoupling.DIRECT;
            case "exchange" -> Decoupling.EXCHANGE;
            case "pairing" -> Decoupling.PAIRING;
            default -> {
                double[] weights =
                        pieces(text, ",", 3).mapToDouble(Double::parseDouble).toArray();
                yield new Decoupling(weights[0], weights[1], weights[2]);
            }
        });
    }

    public static Result.Range range(String given) {
        return parse(given, "a range such as 1000:2000", text -> {
            long[] ends = pieces(text, ":", 2).mapToLong(Long::parseLong).toArray();
            return new Result.Range(ends[0], ends[1]);
        });
    }

    public static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
