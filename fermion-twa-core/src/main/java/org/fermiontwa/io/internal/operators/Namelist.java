package org.fermiontwa.io.internal.operators;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fermiontwa.io.FileFormatException;

/**
 * A Fortran namelist, with its keys and values in upper case.
 *
 * @param end the position after it
 */
record Namelist(Map<String, Setting> values, int end) {
    private static final Pattern STRING_OR_END =
            Pattern.compile("'[^'\\n]*+'|\"[^\"\\n]*+\"|(/|[&$] *+END)", Pattern.CASE_INSENSITIVE);
    private static final Pattern KEY = Pattern.compile("(?<![A-Za-z0-9_])([A-Za-z]\\w*+)\\s*+=");
    /** 3*1 is 1, 1, 1. */
    private static final Pattern REPEATED_INTEGER = Pattern.compile("(?:(\\d{1,5})\\*)?([+-]?\\d{1,9})");

    record Setting(String text, int position) {}

    /** From a text without comments. */
    static Namelist read(TextFile file, int start) throws FileFormatException {
        Matcher end =
                STRING_OR_END.matcher(file.text()).region(start, file.text().length());
        while (end.find()) {
            if (end.group(1) != null) {
                return new Namelist(values(file, start, end.start()), end.end());
            }
        }
        throw file.fault(start, "the FCIDUMP header never ends; close it with / or &END");
    }

    private static Map<String, Setting> values(TextFile file, int start, int end) throws FileFormatException {
        List<MatchResult> keys =
                KEY.matcher(file.text()).region(start, end).results().toList();
        Map<String, Setting> values = new HashMap<>();
        for (int k = 0; k < keys.size(); k++) {
            MatchResult key = keys.get(k);
            String name = key.group(1).toUpperCase(Locale.ROOT);
            String text = file.text()
                    .substring(key.end(), k + 1 < keys.size() ? keys.get(k + 1).start() : end);
            Setting value = new Setting(text.replace(',', ' ').strip().toUpperCase(Locale.ROOT), key.start());
            Setting earlier = values.put(name, value);
            if (earlier != null && !earlier.text.equals(value.text)) {
                throw file.fault(
                        value.position, TextFile.quote(name) + " is given twice with different values; keep one");
            }
        }
        return values;
    }

    Optional<Setting> get(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** Empty if the key is missing or holds anything else, such as labels in words. */
    int[] integers(String key) {
        IntStream.Builder all = IntStream.builder();
        int count = 0;
        StringTokenizer items = new StringTokenizer(get(key).map(Setting::text).orElse(""));
        while (items.hasMoreTokens()) {
            Matcher item = REPEATED_INTEGER.matcher(items.nextToken());
            if (!item.matches() || count > 2 * FcidumpHeader.MOST_ORBITALS) {
                return new int[0];
            }
            for (int left = item.group(1) == null ? 1 : Integer.parseInt(item.group(1)); left > 0; left--) {
                all.add(Integer.parseInt(item.group(2)));
                count++;
            }
        }
        return all.build().toArray();
    }
}
