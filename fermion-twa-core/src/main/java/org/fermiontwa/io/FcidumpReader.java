package org.fermiontwa.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fermiontwa.operator.Operator;
import org.hipparchus.complex.Complex;

/** Reads H = E + Σ h_ij c†_iσ c_jσ + ½ Σ (ij|kl) c†_iσ c†_kτ c_lτ c_jσ from real, restricted integrals. */
final class FcidumpReader {
    private static final Pattern LINE = Pattern.compile("[^\\n ][^\\n]*+");
    /** Repeats of one integral may differ by the digits that a program printed. */
    private static final double SAME = 1e-8;

    private final TextFile file;
    private final int orbitals;
    /** By the first of their equivalent spellings. */
    private final Map<List<Integer>, Integral> integrals = new LinkedHashMap<>();

    private record Integral(double value, int position) {}

    private FcidumpReader(TextFile file, int orbitals) {
        this.file = file;
        this.orbitals = orbitals;
    }

    static Operator read(TextFile file, FcidumpHeader header) throws FileFormatException {
        FcidumpReader reader = new FcidumpReader(file, header.orbitals());
        Matcher line =
                LINE.matcher(file.text()).region(header.end(), file.text().length());
        while (line.find()) {
            reader.readLine(line.group().strip(), line.start());
        }
        if (reader.integrals.isEmpty()) {
            throw file.fault(header.end(), "no integrals follow the header; is the file cut short?");
        }
        return reader.operator();
    }

    private void readLine(String line, int position) throws FileFormatException {
        String[] tokens = line.split(" +", 6);
        if (tokens.length != 5) {
            throw file.fault(
                    position, TextFile.quote(line) + " is not an integral; write one real value and four indices");
        }
        double value = Numbers.real(tokens[0], file, position);
        int[] n = new int[4];
        for (int k = 0; k < 4; k++) {
            n[k] = Numbers.index(tokens[k + 1], file, position);
            if (n[k] > orbitals) {
                throw file.fault(
                        position,
                        "index " + TextFile.quote(tokens[k + 1]) + " is above NORB=" + orbitals
                                + ", as in an unrestricted file, which is not read;"
                                + " give restricted integrals, or correct NORB");
            }
        }
        int given = (int) Arrays.stream(n).takeWhile(index -> index > 0).count();
        if (given == 3 || Arrays.stream(n).skip(given).anyMatch(index -> index > 0)) {
            throw file.fault(position, TextFile.quote(line) + " has a 0 in the wrong place; count orbitals from 1");
        }
        if (given != 1) {
            keep(spellings(n).iterator().next(), new Integral(value, position));
        }
    }

    private void keep(List<Integer> key, Integral integral) throws FileFormatException {
        Integral earlier = integrals.putIfAbsent(key, integral);
        if (earlier != null
                && Math.abs(earlier.value - integral.value) > SAME * Math.max(1, Math.abs(integral.value))) {
            throw file.fault(
                    integral.position,
                    "the value " + integral.value + " contradicts " + earlier.value + " on line "
                            + file.lineOf(earlier.position)
                            + ", the same integral by symmetry; give real, restricted integrals in"
                            + " chemists' order (unrestricted files are not read)");
        }
    }

    /** The distinct index orders that mean one integral, in a fixed order. */
    private static List<List<Integer>> spellings(int[] n) {
        return IntStream.range(0, n[2] == 0 ? 2 : 8)
                .mapToObj(swaps -> IntStream.range(0, 4)
                        .map(k -> n[k ^ ((swaps >> (k / 2)) & 1) ^ ((swaps >> 1) & 2)])
                        .toArray())
                .sorted(Arrays::compare)
                .map(order -> Arrays.stream(order).boxed().toList())
                .distinct()
                .toList();
    }

    private Operator operator() {
        Operator.Builder sum = Operator.builder();
        integrals.forEach((key, integral) -> {
            for (List<Integer> n :
                    spellings(key.stream().mapToInt(index -> index).toArray())) {
                if (n.get(0) == 0) {
                    sum.add(Operator.constant(integral.value));
                }
                for (int spin = 0; n.get(0) > 0 && spin < 2; spin++) {
                    int i = mode(n.get(0), spin);
                    int j = mode(n.get(1), spin);
                    if (n.get(2) == 0) {
                        sum.addOneBody(i, j, new Complex(integral.value));
                    }
                    for (int other = 0; n.get(2) > 0 && other < 2; other++) {
                        sum.addTwoBody(
                                i, mode(n.get(2), other), mode(n.get(3), other), j, new Complex(integral.value / 2));
                    }
                }
            }
        });
        return sum.build()
                .withSpecies(
                        IntStream.range(0, 2 * orbitals).map(mode -> mode % 2).toArray());
    }

    private static int mode(int orbital, int spin) {
        return 2 * (orbital - 1) + spin;
    }
}
