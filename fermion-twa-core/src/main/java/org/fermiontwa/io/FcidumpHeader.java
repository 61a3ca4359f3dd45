package org.fermiontwa.io;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.state.InitialState;

/**
 * The Fortran namelist at the top of an FCIDUMP file.
 *
 * @param end the position of the first integral
 * @param reference the lowest orbitals filled, if the header gives NELEC
 */
record FcidumpHeader(int orbitals, int end, Optional<InitialState> reference) {
    private static final Pattern START = Pattern.compile("\\s*+[&$] *+FCI", Pattern.CASE_INSENSITIVE);
    private static final Pattern END = Pattern.compile("/|[&$] *+END", Pattern.CASE_INSENSITIVE);
    private static final Pattern KEY = Pattern.compile("(?<![A-Za-z0-9_])([A-Za-z]\\w*+)\\s*+=");
    private static final Set<String> FALSE = Set.of("0", "F", ".F.", "FALSE", ".FALSE.");

    private record Value(String text, int position) {}

    static boolean starts(TextFile file) {
        return START.matcher(file.text()).lookingAt();
    }

    static FcidumpHeader read(TextFile file) throws FileFormatException {
        Matcher end = END.matcher(file.text());
        if (!end.find()) {
            throw file.fault(0, "the FCIDUMP header never ends; close it with / or &END");
        }
        Map<String, Value> values = values(file, end.start());
        for (String flag : List.of("IUHF", "UHF", "TREL")) {
            Value value = values.get(flag);
            if (value != null && !FALSE.contains(value.text)) {
                throw file.fault(
                        value.position,
                        flag + "=" + value.text + " marks " + (flag.equals("TREL") ? "relativistic" : "unrestricted")
                                + " integrals, which are not read;"
                                + " give restricted ones, or the operator as OpenFermion text");
            }
        }
        Value norb = values.get("NORB");
        if (norb == null) {
            throw file.fault(0, "the header lacks NORB; add the number of orbitals");
        }
        int orbitals = Numbers.index(norb.text, file, norb.position);
        if (orbitals < 1 || orbitals > Ladder.MAX_MODES / 2) {
            throw file.fault(
                    norb.position,
                    "NORB=" + TextFile.quote(norb.text) + " is past the limits; give 1 to " + Ladder.MAX_MODES / 2);
        }
        return new FcidumpHeader(orbitals, end.end(), reference(file, values, orbitals));
    }

    private static Map<String, Value> values(TextFile file, int end) throws FileFormatException {
        List<MatchResult> keys =
                KEY.matcher(file.text()).region(0, end).results().toList();
        Map<String, Value> values = new HashMap<>();
        for (int k = 0; k < keys.size(); k++) {
            String key = keys.get(k).group(1).toUpperCase(Locale.ROOT);
            String text = file.text()
                    .substring(
                            keys.get(k).end(),
                            k + 1 < keys.size() ? keys.get(k + 1).start() : end);
            Value value = new Value(
                    text.replace(',', ' ').strip().toUpperCase(Locale.ROOT),
                    keys.get(k).start());
            Value earlier = values.put(key, value);
            if (earlier != null && !earlier.text.equals(value.text)) {
                throw file.fault(
                        value.position, TextFile.quote(key) + " is given twice with different values; keep one");
            }
        }
        return values;
    }

    private static Optional<InitialState> reference(TextFile file, Map<String, Value> values, int orbitals)
            throws FileFormatException {
        Value nelec = values.get("NELEC");
        if (nelec == null) {
            return Optional.empty();
        }
        long electrons = Numbers.index(nelec.text, file, nelec.position);
        Value ms2 = values.getOrDefault("MS2", new Value(Long.toString(electrons % 2), 0));
        boolean negative = ms2.text.startsWith("-");
        long spin = (negative ? -1L : 1L) * Numbers.index(ms2.text.substring(negative ? 1 : 0), file, ms2.position);
        // The integrals are sound even if these two contradict each other, as they do in some files.
        if ((electrons + spin) % 2 != 0 || Math.abs(spin) > electrons || electrons + Math.abs(spin) > 2L * orbitals) {
            return Optional.empty();
        }
        return Optional.of(InitialState.fock(
                2 * orbitals,
                IntStream.range(0, 2 * orbitals)
                        .filter(mode -> mode / 2 < (electrons + (mode % 2 == 0 ? spin : -spin)) / 2)
                        .toArray()));
    }
}
