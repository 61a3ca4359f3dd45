package org.fermiontwa.state.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;

/** The eigenvectors of a state's one-body matrix P within one block: as many as the block has rows. */
record IndependentModes(Layout layout, int block, List<Mode> modes) {
    /** One mode d of a piece, or its adjoint d†, which has the occupation 1 − n. */
    record Mode(GaussianState.Piece piece, int index, boolean adjoint) {
        double occupation() {
            return adjoint ? 1 - piece.occupations()[index] : piece.occupations()[index];
        }

        Mode mirror() {
            return new Mode(piece, index, !adjoint);
        }

        int ladder(int position) {
            return adjoint ? -piece.ladders()[position] : piece.ladders()[position];
        }
    }

    /** Those of each block. In a doubled one, the modes that are at least half filled come before their adjoints. */
    static List<IndependentModes> of(GaussianState state, Layout layout) {
        List<IndependentModes> blocks = new ArrayList<>();
        for (int block = 0; block < layout.blocks(); block++) {
            blocks.add(new IndependentModes(layout, block, new ArrayList<>(layout.size(block))));
        }
        for (GaussianState.Piece piece : state.pieces()) {
            int block = layout.blockOf(piece.ladders()[0]);
            for (int j = 0; j < piece.vectors().length; j++) {
                boolean adjoint =
                        layout.isDoubled(block) ? piece.occupations()[j] < 0.5 : layout.row(piece.ladders()[0]) < 0;
                blocks.get(block).modes.add(new Mode(piece, j, adjoint));
            }
        }
        for (IndependentModes own : blocks) {
            if (layout.isDoubled(own.block)) {
                own.modes.addAll(own.modes.stream().map(Mode::mirror).toList());
            }
        }
        return blocks;
    }

    int size() {
        return modes.size();
    }

    double[] occupations() {
        return modes.stream().mapToDouble(Mode::occupation).toArray();
    }

    private int count(double occupation) {
        int count = 0;
        for (Mode mode : modes) {
            count += mode.occupation() == occupation ? 1 : 0;
        }
        return count;
    }

    /** For a pure state the fewer of the filled and the empty modes, and else -1. */
    int pureRank() {
        int filled = count(1);
        int empty = count(0);
        return filled + empty == size() ? Math.min(filled, empty) : OrbitalShape.MIXED;
    }

    /** The same modes; of a pure state, the filled or the empty ones come first, whichever are fewer. */
    IndependentModes withFewerFirst() {
        if (pureRank() == OrbitalShape.MIXED) {
            return this;
        }
        double sign = count(1) <= count(0) ? -1 : 1;
        return sorted(Comparator.comparingDouble(mode -> sign * mode.occupation()));
    }

    /** Whether each is one of the block's rows, as in a Fock state. */
    boolean areRows() {
        return modes.stream().allMatch(mode -> mode.piece.ladders().length == 1);
    }

    /** The same modes in the order of their first rows. */
    IndependentModes byRow() {
        return sorted(Comparator.comparingInt(mode -> layout.row(mode.ladder(0))));
    }

    private IndependentModes sorted(Comparator<Mode> order) {
        return new IndependentModes(layout, block, modes.stream().sorted(order).toList());
    }

    /** The first fermion mode of the piece that each belongs to, which tells where it lies if the piece is small. */
    int[] places() {
        return modes.stream().mapToInt(mode -> Ladder.mode(mode.ladder(0))).toArray();
    }

    double filling() {
        return Arrays.stream(occupations()).sum() / size();
    }

    /** The map from amplitudes on these modes to those on the block's rows. */
    RowMap rotation() {
        RowMap.Builder rotation = new RowMap.Builder(2 * size(), 2 * size());
        for (int j = 0; j < size(); j++) {
            Mode mode = modes.get(j);
            int sign = mode.adjoint ? -1 : 1;
            double[] vector = mode.piece.vectors()[mode.index];
            for (int p = 0; p < vector.length / 2; p++) {
                rotation.add(layout.row(mode.ladder(p)), j, vector[2 * p], sign * vector[2 * p + 1]);
            }
        }
        return rotation.build();
    }
}
