package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;
import org.fermiontwa.state.internal.Orbitals;

/**
 * Potentials and density–density terms. They leave the densities fixed, so their flow is exactly ψ_r ← exp(−i v_r dt)
 * ψ_r.
 */
final class DensityFlow implements LocalFlow {
    private final Layout layout;
    /** Rows are numbered through all blocks. */
    private final int[] firstRow;

    private final List<Part> parts = new ArrayList<>();

    /** v_r = f(t) Σ weights[k] G[sources[k]], for k from starts[r]; the source after the last row is 1. */
    private record Part(Drive drive, int[] starts, int[] sources, double[] weights) {}

    private record Link(int target, int source, double weight) {}

    static boolean takes(Polynomial local) {
        return local.degree() <= 2 && Arrays.stream(local.alphabet()).allMatch(Variable::isDiagonal);
    }

    DensityFlow(Polynomial local, Layout layout) {
        this.layout = layout;
        firstRow = new int[layout.blocks() + 1];
        for (int block = 0; block < layout.blocks(); block++) {
            firstRow[block + 1] = firstRow[block] + layout.size(block);
        }
        local.parts().forEach((drive, terms) -> parts.add(compile(drive, terms)));
    }

    private int rows() {
        return firstRow[layout.blocks()];
    }

    private Part compile(Drive drive, Terms terms) {
        List<Link> links = new ArrayList<>();
        terms.forEach((word, re, im) -> {
            for (int k = 0; k < word.length; k++) {
                Layout.Entry other = layout.entries(word[word.length - 1 - k]).get(0);
                int source = word.length == 1 ? rows() : firstRow[other.block()] + other.row();
                double weight = word.length == 1 ? re : other.sign() * re;
                layout.entries(word[k])
                        .forEach(entry -> links.add(
                                new Link(firstRow[entry.block()] + entry.row(), source, entry.sign() * weight)));
            }
        });
        links.sort(Comparator.comparingInt(Link::target));
        int[] starts = new int[rows() + 1];
        links.forEach(link -> starts[link.target + 1]++);
        Arrays.setAll(starts, row -> row == 0 ? 0 : starts[row] + starts[row - 1]);
        return new Part(
                drive,
                starts,
                links.stream().mapToInt(Link::source).toArray(),
                links.stream().mapToDouble(Link::weight).toArray());
    }

    @Override
    public Pass on(Orbitals orbitals) {
        return new Phases(orbitals);
    }

    @Override
    public String toString() {
        return "density phases";
    }

    private final class Phases implements Pass {
        private final Orbitals orbitals;
        private final Kernels kernels;

        private final double[] densities = new double[rows() + 1];
        private final double[] angles = new double[rows()];
        private final double[] phases = new double[2 * rows()];

        Phases(Orbitals orbitals) {
            this.orbitals = orbitals;
            kernels = orbitals.kernels();

            densities[rows()] = 1;
        }

        @Override
        public void measure(int block, int offset) {
            kernels.density(
                    orbitals.data(), offset, layout.size(block), orbitals.isCrossed(block), orbitals.sums(block));
        }

        @Override
        public double[] solve(double time, double dt) {
            for (int block = 0; block < layout.blocks(); block++) {
                double shift = orbitals.shift(block);
                for (int row = firstRow[block]; row < firstRow[block + 1]; row++) {
                    densities[row] =
                            shift + orbitals.takeSum(orbitals.sums(block) + (row - firstRow[block]) * kernels.lanes());
                }
            }

            Arrays.fill(angles, 0);
            for (Part part : parts) {
                double factor = -dt * part.drive.value(time);
                for (int row = 0, k = 0; row < angles.length; row++) {
                    double potential = 0;
                    for (; k < part.starts[row + 1]; k++) {
                        potential += part.weights[k] * densities[part.sources[k]];
                    }
                    angles[row] += factor * potential;
                }
            }
            double[] field = new double[angles.length];
            for (int row = 0; row < angles.length; row++) {
                Phase.set(angles[row], phases, 2 * row);
                field[row] = angles[row] / dt;
            }
            return field;
        }

        @Override
        public void apply(int block, int offset) {
            kernels.rotate(orbitals.data(), offset, layout.size(block), phases, 2 * firstRow[block]);
        }
    }
}
