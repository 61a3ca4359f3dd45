package org.fermiontwa.dynamics.internal.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.hipparchus.complex.Complex;

/**
 * A fermion bilinear, whose symbol is L_W = constant + Σ share · tr(l G) over some sets of rows.
 *
 * @param hermitian whether L is Hermitian up to a phase
 */
record BilinearJump(double rate, int modulation, int[] modes, List<Part> parts, Complex constant, boolean hermitian)
        implements MappedJump {
    /** The dense matrices, their eigenvectors and the row maps made of them, for each entry of a part. */
    private static final double BYTES_PER_ENTRY = 400;

    /**
     * The matrix l on rows of one block, which it links to no others.
     *
     * @param share ½ in a doubled block, which holds each variable twice, and else 1
     */
    record Part(int block, int[] rows, ZMatrixRMaj matrix, double share) {
        /** The Hermitian matrix Re(z* l), which is X for z = 1 and Y for z = i if l = X + iY. */
        ZMatrixRMaj quadrature(Complex z) {
            ZMatrixRMaj part = new ZMatrixRMaj(rows.length, rows.length);
            for (int p = 0; p < rows.length; p++) {
                for (int q = 0; q < rows.length; q++) {
                    Complex sum = z.conjugate()
                            .multiply(entry(p, q))
                            .add(z.multiply(entry(q, p).conjugate()));
                    part.set(p, q, sum.getReal() / 2, sum.getImaginary() / 2);
                }
            }
            return part;
        }

        Complex entry(int p, int q) {
            return new Complex(matrix.getReal(p, q), matrix.getImag(p, q));
        }
    }

    /** The coefficient of Ψ†_left Ψ_right, where the two are ladders that the layout has as rows. */
    private record Coupling(int left, int right, Complex value) {}

    static BilinearJump of(Jump jump, int modulation, Layout layout) {
        List<Coupling> couplings = new ArrayList<>();
        Complex[] constant = {Complex.ZERO};
        jump.terms().forEach((word, re, im) -> {
            Complex value = new Complex(re, im);
            if (word.length == 0) {
                constant[0] = constant[0].add(value);
                return;
            }
            if (word[0] == -word[1]) {
                // The symbol of c†c is ρ + ½.
                constant[0] = constant[0].add(value.multiply(0.5));
            }
            if (layout.row(word[1]) >= 0) {
                couplings.add(new Coupling(-word[0], word[1], value));
            }
            if (layout.row(word[0]) >= 0) {
                couplings.add(new Coupling(-word[1], word[0], value.negate()));
            }
        });
        int[] ladders = couplings.stream()
                .flatMapToInt(coupling -> IntStream.of(coupling.left, coupling.right))
                .distinct()
                .sorted()
                .toArray();
        double size = largestRowSum(couplings, ladders);
        return new BilinearJump(
                jump.rate() * size * size,
                modulation,
                Arrays.stream(ladders).map(Ladder::mode).distinct().toArray(),
                parts(couplings, ladders, 1 / size, layout),
                constant[0].divide(size),
                jump.kind() == Jump.Form.HERMITIAN);
    }

    private static double largestRowSum(List<Coupling> couplings, int[] ladders) {
        double[] sums = new double[ladders.length];
        couplings.forEach(coupling -> sums[Arrays.binarySearch(ladders, coupling.left)] += coupling.value.norm());
        return Arrays.stream(sums).max().orElseThrow();
    }

    private static List<Part> parts(List<Coupling> couplings, int[] ladders, double scale, Layout layout) {
        DisjointSets linked = new DisjointSets(ladders.length);
        couplings.forEach(coupling ->
                linked.join(Arrays.binarySearch(ladders, coupling.left), Arrays.binarySearch(ladders, coupling.right)));
        List<Part> parts = new ArrayList<>();
        int[] partOf = new int[ladders.length];
        int[] position = new int[ladders.length];
        for (int[] members : linked.sets()) {
            for (int k = 0; k < members.length; k++) {
                partOf[members[k]] = parts.size();
                position[members[k]] = k;
            }
            if (members.length > 2) {
                Checks.fitsHeap(
                        BYTES_PER_ENTRY * members.length * members.length,
                        "A jump operator that links " + members.length + " modes");
            }
            int block = layout.blockOf(ladders[members[0]]);
            parts.add(new Part(
                    block,
                    Arrays.stream(members).map(k -> layout.row(ladders[k])).toArray(),
                    new ZMatrixRMaj(members.length, members.length),
                    layout.isDoubled(block) ? 0.5 : 1));
        }
        for (Coupling coupling : couplings) {
            int left = Arrays.binarySearch(ladders, coupling.left);
            int right = Arrays.binarySearch(ladders, coupling.right);
            parts.get(partOf[left])
                    .matrix
                    .set(
                            position[left],
                            position[right],
                            scale * coupling.value.getReal(),
                            scale * coupling.value.getImaginary());
        }
        return parts;
    }

    /** Whether it is a Hermitian sum of occupations. All such jumps commute. */
    boolean isDephasing() {
        return hermitian && parts.stream().allMatch(part -> part.rows.length == 1);
    }

    /** For a Hermitian jump, the phase z with which z* l is a Hermitian matrix. */
    Complex phase() {
        Complex square = Complex.ZERO;
        for (Part part : parts) {
            for (int p = 0; p < part.rows.length; p++) {
                for (int q = 0; q < part.rows.length; q++) {
                    square = square.add(part.entry(p, q).multiply(part.entry(q, p)));
                }
            }
        }
        return square.divide(square.norm()).sqrt();
    }

    /** The field of a non-Hermitian jump holds its symbol, which grows with the number of modes in it. */
    @Override
    public double fastestRate() {
        return hermitian ? rate : rate * (Math.max(1, modes.length / 2.0) + constant.norm());
    }
}
