package org.fermiontwa.dynamics.internal.field;

import org.fermiontwa.phasespace.internal.Layout;

/** An entry of a block's matrix, on or above the diagonal. */
public record Place(int block, int row, int column) implements Comparable<Place> {

    /** That of an entry or of its mirror image. */
    static Place of(Layout.Entry entry) {
        return new Place(entry.block(), Math.min(entry.row(), entry.column()), Math.max(entry.row(), entry.column()));
    }

    public boolean isDiagonal() {
        return row == column;
    }

    /** The diagonal entry in its row. */
    public Place upperCorner() {
        return new Place(block, row, row);
    }

    /** The diagonal entry in its column. */
    public Place lowerCorner() {
        return new Place(block, column, column);
    }

    @Override
    public int compareTo(Place other) {
        return block != other.block ? block - other.block : row != other.row ? row - other.row : column - other.column;
    }
}
