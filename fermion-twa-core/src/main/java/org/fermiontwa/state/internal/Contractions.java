package org.fermiontwa.state.internal;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The expectation values ⟨xy⟩ of two fermion ladders in a Gaussian state, from which Wick's theorem gives all others.
 */
public final class Contractions {
    private final int modes;
    private final List<GaussianState.Piece> pieces;
    private final int[] pieceOfLadder;
    private final int[] rowOfLadder;

    public Contractions(int modes, List<GaussianState.Piece> pieces) {
        this.modes = modes;
        this.pieces = pieces;
        pieceOfLadder = new int[2 * modes + 1];
        rowOfLadder = new int[2 * modes + 1];
        Arrays.fill(pieceOfLadder, -1);
        for (int k = 0; k < pieces.size(); k++) {
            int[] ladders = pieces.get(k).ladders();
            for (int row = 0; row < ladders.length; row++) {
                pieceOfLadder[modes + ladders[row]] = k;
                rowOfLadder[modes + ladders[row]] = row;
            }
        }
    }

    /** ⟨xy⟩ is ⟨Ψ†_q Ψ_p⟩ of the filled quasi-particle modes, plus ⟨Ψ_p Ψ†_q⟩ of the empty ones. */
    public Complex of(int x, int y) {
        return plus(plus(Complex.ZERO, y, -x, true), x, -y, false);
    }

    /** Adds Σ_j w_j v_jp v*_jq, with w = n or 1 − n, if one piece has both ladders as its rows p and q. */
    private Complex plus(Complex sum, int first, int second, boolean filled) {
        int index = pieceOfLadder[modes + first];
        if (index < 0 || index != pieceOfLadder[modes + second]) {
            return sum;
        }
        return pieces.get(index).plusCorrelation(sum, rowOfLadder[modes + first], rowOfLadder[modes + second], filled);
    }
}
