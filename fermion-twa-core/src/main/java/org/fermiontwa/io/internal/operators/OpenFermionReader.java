package org.fermiontwa.io.internal.operators;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fermiontwa.io.FileFormatException;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Reads terms such as {@code (1-2j) [0^ 1]}, joined by signs or line breaks. */
public final class OpenFermionReader {
    /** Normal ordering can take time exponential in the length of a term. */
    public static final int LONGEST_TERM = 12;

    private static final Pattern HEADER = Pattern.compile("\\s*+([a-z]++) *+:", Pattern.CASE_INSENSITIVE);
    private static final String NUMBER = "(" + NumberSyntax.UNSIGNED + ")";
    private static final Pattern SIGNS = Pattern.compile("\\s*+(\\+)?+\\s*+([+-])?+\\s*+");
    private static final Pattern SINGLE = Pattern.compile(NUMBER + "([jJ])?");
    private static final Pattern BRACKETED =
            Pattern.compile("\\( *+([+-])?+ *+" + NUMBER + "(?:([jJ])| *+([+-]) *+" + NUMBER + "[jJ])? *+\\)");

    private static final Pattern SPECIES = Pattern.compile("# *+species *+=([^\\n]*+)", Pattern.CASE_INSENSITIVE);

    private final TextFile file;
    private final String text;
    private final Polynomial.Builder sum = new Polynomial.Builder();

    private OpenFermionReader(TextFile source) throws FileFormatException {
        file = source.withoutComments(0, "#");
        text = file.text();
    }

    public static Operator read(TextFile file) throws FileFormatException {
        Operator operator = new OpenFermionReader(file).read();
        Matcher declared = SPECIES.matcher(file.text());
        if (!declared.find()) {
            return operator;
        }
        try {
            operator =
                    operator.withSpecies(Arrays.stream(declared.group(1).strip().split("[ ,]+", Ladder.MAX_MODES + 1))
                            .mapToInt(Integer::parseInt)
                            .toArray());
        } catch (NumberFormatException e) {
            throw file.fault(
                    declared.start(),
                    TextFile.quote(declared.group(1)) + " is no list of species; write it like 0 1 0 1");
        } catch (IllegalArgumentException e) {
            throw file.fault(declared.start(), String.valueOf(e.getMessage()));
        }
        if (declared.find()) {
            throw file.fault(declared.start(), "the species are declared twice; keep one line");
        }
        return operator;
    }

    private Operator read() throws FileFormatException {
        int start = afterHeader();
        int at = start;
        Terms.Builder terms = sum.part(Drive.ONE);
        for (int open = text.indexOf('[', at); open >= 0; open = text.indexOf('[', at)) {
            int close = text.indexOf(']', open);
            if (close < 0 || text.lastIndexOf('[', close) != open) {
                throw file.fault(open, "this '[' is never closed; add the ']'");
            }
            Complex coefficient = coefficient(at, open, at == start);
            Ladder.addNormalOrdered(ladders(open + 1, close), coefficient.getReal(), coefficient.getImaginary(), terms);
            at = close + 1;
            file.requireHeap(terms.bytesToBuild(), terms.bytesToBuild() * text.length() / at);
        }
        if (!text.substring(at).isBlank()) {
            throw file.fault(
                    firstMark(at),
                    TextFile.quote(text.substring(at))
                            + " is not followed by a term such as [0^ 1];"
                            + " complete it (is the file cut short?) or remove it");
        }
        if (at == start) {
            throw file.fault(at, "there are no terms; write them like 1.5 [0^ 1]");
        }
        return OperatorAccess.operator(new LadderSum(sum.build(), List.of()));
    }

    private int afterHeader() throws FileFormatException {
        Matcher header = HEADER.matcher(text);
        if (!header.lookingAt()) {
            return 0;
        }
        if (!header.group(1).equalsIgnoreCase("FermionOperator")) {
            throw file.fault(
                    header.start(1),
                    "the file holds a " + TextFile.quote(header.group(1)) + "; give a FermionOperator");
        }
        return header.end();
    }

    private int firstMark(int from) {
        int at = from;
        while (Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private Complex coefficient(int from, int to, boolean first) throws FileFormatException {
        String before = text.substring(from, to);
        Matcher signs = SIGNS.matcher(before);
        int at = from + (signs.lookingAt() ? signs.end() : 0);
        if (!first
                && signs.group(1) == null
                && signs.group(2) == null
                && signs.group().indexOf('\n') < 0) {
            throw file.fault(at, "two terms stand side by side, which could mean a product; put + between them");
        }
        String token = text.substring(at, to).strip();
        if (!token.isEmpty() && text.substring(at, to).indexOf('\n') >= 0) {
            throw file.fault(at, TextFile.quote(token) + " has no term on its line; write a constant as 0.5 []");
        }
        return unsigned(token, at).multiply(sign(signs.group(2)));
    }

    private Complex unsigned(String token, int at) throws FileFormatException {
        if (token.isEmpty()) {
            return Complex.ONE;
        }
        Matcher single = SINGLE.matcher(token);
        if (single.matches()) {
            double value = NumberSyntax.real(single.group(1), file, at);
            return single.group(2) == null ? new Complex(value) : new Complex(0, value);
        }
        Matcher bracketed = BRACKETED.matcher(token);
        if (!bracketed.matches()) {
            throw file.fault(
                    at,
                    TextFile.quote(token)
                            + " is not a coefficient; write it like 2.3, -2j or (1-2j), with a decimal point");
        }
        double lead = sign(bracketed.group(1)) * NumberSyntax.real(bracketed.group(2), file, at);
        if (bracketed.group(3) != null) {
            return new Complex(0, lead);
        }
        return new Complex(
                lead,
                bracketed.group(5) == null
                        ? 0
                        : sign(bracketed.group(4)) * NumberSyntax.real(bracketed.group(5), file, at));
    }

    private static int sign(@Nullable String sign) {
        return "-".equals(sign) ? -1 : 1;
    }

    private int[] ladders(int from, int to) throws FileFormatException {
        String inside = text.substring(from, to).strip();
        String[] tokens = inside.isEmpty() ? new String[0] : inside.split("\\s+", LONGEST_TERM + 1);
        if (tokens.length > LONGEST_TERM) {
            throw file.fault(from, "a term has more than " + LONGEST_TERM + " factors, the limit; build it in code");
        }
        int[] word = new int[tokens.length];
        for (int k = 0; k < word.length; k++) {
            boolean creates = tokens[k].endsWith("^");
            String digits = creates ? tokens[k].substring(0, tokens[k].length() - 1) : tokens[k];
            int mode = NumberSyntax.index(digits, file, from);
            if (mode >= Ladder.MAX_MODES) {
                throw file.fault(
                        from,
                        "mode " + TextFile.quote(digits) + " is past the limit; number modes from 0 to "
                                + (Ladder.MAX_MODES - 1));
            }
            word[k] = creates ? -Ladder.fermion(mode) : Ladder.fermion(mode);
        }
        return word;
    }
}
