package org.fermiontwa.io.internal.operators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fermiontwa.io.FileFormatException;
import org.fermiontwa.io.internal.operators.Namelist.Setting;

/**
 * What the namelist at the top of an FCIDUMP file says.
 *
 * @param electrons empty unless NELEC is given, and fits MS2 and NORB
 */
public record FcidumpHeader(Namelist namelist, int orbitals, Optional<Electrons> electrons) {
    /** Each index of an integral, with its spin, must fit 16 bits. */
    static final int MOST_ORBITALS = 8000;

    private static final Pattern START =
            Pattern.compile("^ *+[&$] *+FCI", Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.UNIX_LINES);
    /** An integral or an OpenFermion term, outside a comment. */
    private static final Pattern DATA = Pattern.compile(
            "^ *+[-+.\\d(][-+.\\d(), eEdD]*( \\d++){4} *+$|^[^!#\\n]*\\[(\\d++[\\^ ][\\d^ ]*+)?]",
            Pattern.MULTILINE | Pattern.UNIX_LINES);

    private static final Set<String> FALSE = Set.of("0", "F", ".F.", "FALSE", ".FALSE.");

    record Electrons(int up, int down) {
        int pairs() {
            return Math.min(up, down);
        }

        /** The orbitals that hold one electron or two. */
        int occupied() {
            return Math.max(up, down);
        }
    }

    /** Where the header starts, if there is one. As in Fortran, a title may stand above it. */
    public static OptionalInt start(TextFile file) throws FileFormatException {
        Matcher start = START.matcher(file.text());
        if (!start.find()) {
            return OptionalInt.empty();
        }
        Matcher data = DATA.matcher(file.text().substring(0, start.start()).replaceAll(" ++", " "));
        if (data.find()) {
            throw file.fault(
                    start.start(),
                    TextFile.quote(data.group()) + " stands above this header; move it below, or make it a comment");
        }
        return OptionalInt.of(start.start());
    }

    static FcidumpHeader read(TextFile file, int start) throws FileFormatException {
        Namelist namelist = Namelist.read(file, start);
        for (String flag : List.of("IUHF", "UHF", "TREL")) {
            Setting value = namelist.values().get(flag);
            if (value != null && !FALSE.contains(value.text())) {
                throw file.fault(
                        value.position(),
                        flag + "=" + value.text() + " marks " + (flag.equals("TREL") ? "relativistic" : "unrestricted")
                                + " integrals, which are not read;"
                                + " give restricted ones, or the operator as OpenFermion text");
            }
        }
        Setting norb = namelist.get("NORB")
                .orElseThrow(() -> file.fault(start, "the header lacks NORB; add the number of orbitals"));
        int orbitals = NumberSyntax.index(norb.text(), file, norb.position());
        if (orbitals < 1 || orbitals > MOST_ORBITALS) {
            throw file.fault(
                    norb.position(),
                    "NORB=" + TextFile.quote(norb.text()) + " is past the limits; give 1 to " + MOST_ORBITALS);
        }
        return new FcidumpHeader(namelist, orbitals, electrons(file, namelist, orbitals));
    }

    private static Optional<Electrons> electrons(TextFile file, Namelist namelist, int orbitals)
            throws FileFormatException {
        Setting nelec = namelist.values().get("NELEC");
        if (nelec == null) {
            return Optional.empty();
        }
        long count = NumberSyntax.index(nelec.text(), file, nelec.position());
        Setting ms2 = namelist.get("MS2").orElse(new Setting(Long.toString(count % 2), 0));
        long spin = (ms2.text().startsWith("-") ? -1L : 1L)
                * NumberSyntax.index(ms2.text().replaceFirst("^[+-]", ""), file, ms2.position());
        // The integrals are sound even if these two contradict each other, as they do in some files.
        if ((count + spin) % 2 != 0 || Math.abs(spin) > count || count + Math.abs(spin) > 2L * orbitals) {
            return Optional.empty();
        }
        return Optional.of(new Electrons((int) (count + spin) / 2, (int) (count - spin) / 2));
    }

    /** A list with one entry for each orbital. Fortran pads such lists with zeros. */
    Optional<int[]> ofEachOrbital(String key) {
        int[] list = namelist.integers(key);
        return list.length >= orbitals && Arrays.stream(list).skip(orbitals).allMatch(entry -> entry == 0)
                ? Optional.of(Arrays.copyOf(list, orbitals))
                : Optional.empty();
    }
}
