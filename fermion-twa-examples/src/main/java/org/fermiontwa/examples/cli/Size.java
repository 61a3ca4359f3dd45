package org.fermiontwa.examples.cli;

import org.fermiontwa.models.Lattice;

/** Lengths such as 16, 12x12 or 4x4x4. */
public record Size(int... lengths) {
    public static Size parse(String given) {
        return Parsers.parse(given, "a size such as 16 or 12x12", text -> {
            int[] lengths =
                    Parsers.pieces(text, "x", 0).mapToInt(Integer::parseInt).toArray();
            Parsers.require(lengths.length <= 3, "'" + given + "' has more than three axes");
            return new Size(lengths);
        });
    }

    public Lattice lattice(boolean periodic) {
        Lattice open = switch (lengths.length) {
            case 1 -> Lattice.chain(lengths[0]);
            case 2 -> Lattice.square(lengths[0], lengths[1]);
            default -> Lattice.cubic(lengths[0], lengths[1], lengths[2]);
        };
        return periodic ? open.periodic() : open;
    }
}
