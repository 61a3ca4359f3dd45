package org.fermiontwa.dynamics.internal.open;

import static org.fermiontwa.dynamics.internal.open.ComplexMatrices.adjoint;
import static org.fermiontwa.dynamics.internal.open.ComplexMatrices.product;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.phasespace.internal.Layout;
import org.hipparchus.complex.Complex;

/**
 * What the jumps add to the motion of a Gaussian state's means, for the runs without noise. With P = G + ½, every jump
 * on fermions adds γ (S + KP + PK†) to dG/dt:
 *
 * <pre>
 * bilinear l      S = l P l†      K = −½ (S + l†(1 − P) l) + ½ (L_W* l − L_W l†)
 * empties u       S = 0           K = −½ u u†
 * fills u         S = u u†        K = −½ u u†
 * spin decay l    S = l P l†      K = −½ l†l
 * </pre>
 *
 * The first is Wick's theorem applied to the Lindblad equation. For a Hermitian l it is −½ [l, [l, G]], and like the
 * others it is then linear in G, and holds in any state. Bosons follow {@link BosonJump} without its noise.
 */
final class MeanDissipator {
    private final MappedJumps jumps;
    private final Layout layout;

    /** For each bilinear, l on all its rows in each block: S links rows that l itself does not. */
    private final List<List<BilinearJump.Part>> wholes;

    MeanDissipator(MappedJumps jumps) {
        this.jumps = jumps;
        layout = jumps.layout();
        wholes = jumps.bilinears().stream().map(MeanDissipator::byBlock).toList();
    }

    private static List<BilinearJump.Part> byBlock(BilinearJump jump) {
        return jump.parts().stream()
                .collect(Collectors.groupingBy(BilinearJump.Part::block, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(MeanDissipator::joined)
                .toList();
    }

    private static BilinearJump.Part joined(List<BilinearJump.Part> parts) {
        int[] rows =
                parts.stream().flatMapToInt(part -> Arrays.stream(part.rows())).toArray();
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows.length, rows.length);
        int first = 0;
        for (BilinearJump.Part part : parts) {
            int size = part.rows().length;
            for (int row = 0; row < size; row++) {
                System.arraycopy(
                        part.matrix().data, 2 * size * row, matrix.data, matrix.getIndex(first + row, first), 2 * size);
            }
            first += size;
        }
        return new BilinearJump.Part(
                parts.get(0).block(), rows, matrix, parts.get(0).share());
    }

    /** Adds the jumps' share to the rate of a point; both are in the order of the layout. */
    void addTo(double[] rate, double[] point, double time) {
        double[] values = jumps.durations(time, 1);
        for (int k = 0; k < wholes.size(); k++) {
            BilinearJump jump = jumps.bilinears().get(k);
            addBilinear(jump, wholes.get(k), jump.rate() * values[jump.modulation()], point, rate);
        }
        for (ReservoirJump jump : jumps.reservoirs()) {
            for (ReservoirJump.Orbital orbital : jump.orbitals()) {
                addReservoir(jump.block(), orbital, jump.rate() * values[jump.modulation()], point, rate);
            }
        }
        for (SpinDecay jump : jumps.spinDecays()) {
            ZMatrixRMaj source = new ZMatrixRMaj(2, 2);
            ZMatrixRMaj drift = new ZMatrixRMaj(2, 2);
            source.set(jump.to(), jump.to(), point[layout.real(jump.block(), jump.from(), jump.from())] + 0.5, 0);
            drift.set(jump.from(), jump.from(), -0.5, 0);
            add(jump.block(), new int[] {0, 1}, source, drift, jump.rate() * values[jump.modulation()], point, rate);
        }
        for (BosonJump jump : jumps.bosons()) {
            Complex z = jump.symbol(point, layout.boson(0)).multiply(jump.rate() * values[jump.modulation()] / 2);
            jump.displace(rate, layout.boson(0), z.getReal(), z.getImaginary());
        }
    }

    private void addBilinear(
            BilinearJump jump, List<BilinearJump.Part> parts, double gamma, double[] point, double[] rate) {
        Complex symbol = jump.constant();
        for (BilinearJump.Part part : parts) {
            ZMatrixRMaj weighted = product(part.matrix(), restricted(part, point, 1, 0));
            for (int p = 0; p < weighted.numRows; p++) {
                symbol = symbol.add(new Complex(weighted.getReal(p, p), weighted.getImag(p, p)).multiply(part.share()));
            }
        }
        for (BilinearJump.Part part : parts) {
            ZMatrixRMaj l = part.matrix();
            ZMatrixRMaj adjoint = adjoint(l);
            ZMatrixRMaj source = product(l, product(restricted(part, point, 1, 0.5), adjoint));
            ZMatrixRMaj blocked = product(adjoint, product(restricted(part, point, -1, 0.5), l));
            // ½ (L_W* l − L_W l†) is i times this.
            double[] field = part.quadrature(symbol.multiply(Complex.I)).data;
            ZMatrixRMaj drift = new ZMatrixRMaj(l.numRows, l.numRows);
            Arrays.setAll(
                    drift.data,
                    k -> (k % 2 == 0 ? -field[k + 1] : field[k - 1]) - (source.data[k] + blocked.data[k]) / 2);
            add(part.block(), part.rows(), source, drift, gamma, point, rate);
        }
    }

    private void addReservoir(int block, ReservoirJump.Orbital orbital, double gamma, double[] point, double[] rate) {
        int size = orbital.rows().length;
        ZMatrixRMaj u = new ZMatrixRMaj(size, 1, true, orbital.amplitudes());
        ZMatrixRMaj projector = product(u, adjoint(u));
        ZMatrixRMaj drift = projector.copy();
        Arrays.setAll(drift.data, k -> -projector.data[k] / 2);
        add(
                block,
                orbital.rows(),
                orbital.fills() ? projector : new ZMatrixRMaj(size, size),
                drift,
                gamma,
                point,
                rate);
    }

    /** sign · G + shift on the rows of a part. */
    private ZMatrixRMaj restricted(BilinearJump.Part part, double[] point, int sign, double shift) {
        int[] rows = part.rows();
        ZMatrixRMaj matrix = new ZMatrixRMaj(rows.length, rows.length);
        for (int p = 0; p < rows.length; p++) {
            for (int q = 0; q < rows.length; q++) {
                matrix.set(
                        p,
                        q,
                        sign * point[layout.real(part.block(), rows[p], rows[q])] + (p == q ? shift : 0),
                        sign * point[layout.imaginary(part.block(), rows[p], rows[q])]);
            }
        }
        return matrix;
    }

    /** Adds γ (S + KP + PK†), for matrices S and K on some rows of a block. */
    private void add(
            int block, int[] rows, ZMatrixRMaj source, ZMatrixRMaj drift, double gamma, double[] point, double[] rate) {
        for (int p = 0; p < rows.length; p++) {
            for (int q = 0; q < rows.length; q++) {
                rate[layout.real(block, rows[p], rows[q])] += gamma * source.getReal(p, q);
                rate[layout.imaginary(block, rows[p], rows[q])] += gamma * source.getImag(p, q);
                double kRe = gamma * drift.getReal(p, q);
                double kIm = gamma * drift.getImag(p, q);
                for (int column = 0; (kRe != 0 || kIm != 0) && column < layout.size(block); column++) {
                    double pRe = point[layout.real(block, rows[q], column)] + (column == rows[q] ? 0.5 : 0);
                    double pIm = point[layout.imaginary(block, rows[q], column)];
                    double re = kRe * pRe - kIm * pIm;
                    double im = kRe * pIm + kIm * pRe;
                    rate[layout.real(block, rows[p], column)] += re;
                    rate[layout.real(block, column, rows[p])] += re;
                    rate[layout.imaginary(block, rows[p], column)] += im;
                    rate[layout.imaginary(block, column, rows[p])] -= im;
                }
            }
        }
    }
}
