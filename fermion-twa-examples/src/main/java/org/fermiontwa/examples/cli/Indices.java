package org.fermiontwa.examples.cli;

/** A list such as 0,3, which may be empty. */
public record Indices(int... values) {
    public static Indices parse(String given) {
        return Parsers.parse(
                given,
                "a list of indices such as 0,3",
                text -> text.isEmpty()
                        ? new Indices()
                        : new Indices(Parsers.pieces(text, ",", 0)
                                .mapToInt(Integer::parseInt)
                                .toArray()));
    }
}
