package org.fermiontwa.exact.internal.window;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.state.internal.GaussianState;
import org.hipparchus.complex.Complex;

/** A state as a product of its pieces, of which a window takes those that lie inside it. */
final class ProductState {
    private static final double UNCORRELATED = 1e-11;

    private final GaussianState state;
    private final GaussianState.Piece[] pieceOfMode;

    ProductState(GaussianState given) {
        // Its pieces would take a diagonalisation, only to show this.
        require(
                given.thermal().isEmpty(),
                "The initial state is no product: it is thermal on hundreds of connected modes."
                        + " Start from a product over sites, such as a Fock state or independent fillings");
        state = given.withPieces(
                given.pieces().stream().flatMap(ProductState::separated).toList());
        pieceOfMode = new GaussianState.Piece[state.modes()];
        state.pieces()
                .forEach(piece ->
                        Arrays.stream(piece.ladders()).forEach(ladder -> pieceOfMode[Ladder.mode(ladder)] = piece));
    }

    /** A full or an empty band, for one, is stored by its orbitals and is a product over modes all the same. */
    private static Stream<GaussianState.Piece> separated(GaussianState.Piece piece) {
        int size = piece.ladders().length;
        if (size == 1 || piece.vectors().length < size) {
            return Stream.of(piece);
        }
        List<GaussianState.Piece> singles = new ArrayList<>();
        for (int p = 0; p < size; p++) {
            for (int q = p + 1; q < size; q++) {
                if (correlation(piece, p, q) > UNCORRELATED) {
                    return Stream.of(piece);
                }
            }
            double raw = correlation(piece, p, p);
            double filling = Math.abs(raw - Math.rint(raw)) < UNCORRELATED ? Math.rint(raw) : raw;
            int ladder = piece.ladders()[p];
            singles.add(GaussianState.Piece.single(Ladder.mode(ladder), ladder > 0 ? filling : 1 - filling));
        }
        return singles.stream();
    }

    /** |⟨Ψ†_q Ψ_p⟩|. */
    private static double correlation(GaussianState.Piece piece, int p, int q) {
        Complex value = piece.plusCorrelation(Complex.ZERO, p, q, true);
        return Math.hypot(value.getReal(), value.getImaginary());
    }

    GaussianState.Piece piece(int ladder) {
        return pieceOfMode[Ladder.mode(ladder)];
    }

    double[] boson(int ladder) {
        return state.boson(Ladder.mode(ladder));
    }

    /** A piece that lies partly inside a window, if there is one. */
    Optional<GaussianState.Piece> cutBy(WindowModes region) {
        return pieces(region).filter(piece -> !region.holds(piece.ladders())).findFirst();
    }

    private Stream<GaussianState.Piece> pieces(WindowModes region) {
        return Arrays.stream(region.ladders(), 0, region.fermions())
                .mapToObj(this::piece)
                .distinct();
    }

    /** The state of a window that cuts no piece, with its modes in the given order. */
    GaussianState on(WindowModes region, int[] order) {
        int fermions = region.fermions();
        int[] bosons = new int[region.size() - fermions];
        for (int p = fermions; p < region.size(); p++) {
            bosons[order[p] - fermions] = Ladder.mode(region.ladders()[p]);
        }
        List<GaussianState.Piece> pieces = pieces(region)
                .map(piece -> new GaussianState.Piece(
                        region.renamed(piece.ladders(), order), piece.vectors(), piece.occupations()))
                .sorted(Comparator.comparingInt(piece -> Math.abs(piece.ladders()[0])))
                .toList();
        return state.part(fermions, pieces, bosons);
    }

    /** All that tells a piece from others on the same modes. */
    static DoubleStream numbers(GaussianState.Piece piece) {
        return Stream.concat(Arrays.stream(piece.vectors()), Stream.of(piece.occupations()))
                .flatMapToDouble(Arrays::stream);
    }
}
