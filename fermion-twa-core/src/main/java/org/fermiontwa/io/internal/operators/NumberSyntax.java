package org.fermiontwa.io.internal.operators;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fermiontwa.io.FileFormatException;

/** Numbers as Python and Fortran print them. */
final class NumberSyntax {
    /** Without its sign. Stricter than Double.parseDouble, which also takes NaN, hexadecimals and a trailing f. */
    static final String UNSIGNED = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][+-]?+\\d++)?+";

    private static final Pattern REAL = Pattern.compile("[+-]?" + UNSIGNED);
    private static final Pattern INDEX = Pattern.compile("\\d++");
    private static final Pattern BARE_EXPONENT = Pattern.compile("([+-]?\\d*+\\.\\d++)([+-]\\d{3})");

    private NumberSyntax() {}

    static double real(String token, TextFile file, int position) throws FileFormatException {
        if (!REAL.matcher(token).matches()) {
            throw file.fault(
                    position,
                    TextFile.quote(token) + " is not a real number; write it like -1.5e-3, with a decimal point");
        }
        double value = Double.parseDouble(token.replace('d', 'e').replace('D', 'e'));
        if (Math.abs(value) > 1e290) {
            throw file.fault(
                    position, TextFile.quote(token) + " is too large; use units in which numbers stay below 1e290");
        }
        return value;
    }

    /** As {@link #real}, and 0.5-100 too: Fortran drops the E to make room for a third digit. */
    static double fortranReal(String token, TextFile file, int position) throws FileFormatException {
        Matcher bare = BARE_EXPONENT.matcher(token);
        return real(bare.matches() ? bare.group(1) + "e" + bare.group(2) : token, file, position);
    }

    /** A whole number from 0; one too large for an int gives Integer.MAX_VALUE, which is past every limit. */
    static int index(String token, TextFile file, int position) throws FileFormatException {
        if (!INDEX.matcher(token).matches()) {
            throw file.fault(position, TextFile.quote(token) + " is not an index; write a whole number from 0");
        }
        return (int) Double.parseDouble(token);
    }
}
