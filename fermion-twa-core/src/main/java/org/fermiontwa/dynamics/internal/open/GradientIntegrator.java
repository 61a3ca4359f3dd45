package org.fermiontwa.dynamics.internal.open;

import java.util.List;
import java.util.function.Supplier;
import org.fermiontwa.dynamics.internal.OrbitalWorker;
import org.fermiontwa.dynamics.internal.RungeKutta;
import org.fermiontwa.dynamics.internal.RungeKuttaPath;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Stepper;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.SymbolField;
import org.fermiontwa.state.internal.OrbitalShape;
import org.fermiontwa.state.internal.Start;

/**
 * The general path of an open system. The noise acts on orbitals, so this solves i dψ/dt = hψ for each column, and
 * dβ/dt = −i ∂H/∂β*. It builds the whole of G for every slope, and takes h from any Hamiltonian's gradient. Immutable.
 */
public final class GradientIntegrator extends RungeKuttaPath {
    private final Layout layout;
    private final Supplier<SymbolField.Evaluator> fields;

    public GradientIntegrator(Layout layout, Supplier<SymbolField.Evaluator> fields, List<RungeKutta> schemes) {
        super(schemes);
        this.layout = layout;
        this.fields = fields;
    }

    @Override
    public Worker<Segment> worker(Start start, long trajectories, Arena arena) {
        return new Slopes(start, arena);
    }

    @Override
    public String describe(Kernels kernels) {
        return "general path";
    }

    /** Stands for the typical frequency of a Hamiltonian whose terms are unknown: the largest norm of a row of h. */
    public double frequency(Coordinates point, double end) {
        SymbolField.Evaluator field = fields.get();
        double largest = 0;
        for (double share : new double[] {0.1, 1 / Math.E, 0.9}) {
            double[] h = field.at(point.data(), share * end).data();
            for (int block = 0; block < layout.blocks(); block++) {
                for (int row = 0; row < layout.size(block); row++) {
                    double squares = 0;
                    for (int column = 0; column < layout.size(block); column++) {
                        double re = h[layout.real(block, row, column)];
                        double im = h[layout.imaginary(block, row, column)];
                        squares += re * re + im * im;
                    }
                    largest = Math.max(largest, squares);
                }
            }
        }
        return Math.sqrt(largest);
    }

    /** It holds one trajectory. */
    private final class Slopes extends OrbitalWorker<Segment> implements RungeKutta.Rate {
        private final Stepper stepper = new Stepper(schemes.get(0), arena, orbitals.state(), orbitals.stateLength());
        private final SymbolField.Evaluator field = fields.get();
        private final int vector = orbitals.vector();
        private final int panelsLength = orbitals.bosons() - orbitals.state();

        Slopes(Start start, Arena arena) {
            super(start, 1, arena, OrbitalShape.Demand.LEAST);
        }

        @Override
        protected void cross(Segment segment) {
            stepper.cross(segment, schemes.get(segment.scheme()), this, () -> {
                stepper.addToIndicator(0, panelsLength, 1, indicators);
                stepper.addToIndicator(panelsLength, orbitals.stateLength() - panelsLength, sharedWeight(), indicators);
            });
        }

        @Override
        public void at(double time, int y, int slope) {
            Store store = orbitals.store();
            double[] point = Coordinates.zero(layout).data();
            for (int block = 0; block < layout.blocks(); block++) {
                sum(block, y - orbitals.state(), point);
            }
            for (int k = 0; k < 2 * layout.bosons(); k++) {
                point[layout.boson(0) + k] = store.get(y + panelsLength + k * vector);
            }
            double[] h = field.at(point, time).data();
            for (int block = 0; block < layout.blocks(); block++) {
                multiply(h, block, y - orbitals.state(), slope - orbitals.state());
            }
            for (int mode = 0; mode < layout.bosons(); mode++) {
                int at = slope + panelsLength + 2 * mode * vector;
                store.fill(at, vector, h[layout.boson(mode) + 1]);
                store.fill(at + vector, vector, -h[layout.boson(mode)]);
            }
        }

        /** Column k of A for even {@code index} = 2k, and else of B, in a copy of the state that lies further on. */
        private double[] column(int block, int index, int displacement) {
            int start = orbitals.column(block, 0, index % 2 == 1, index / 2) + displacement;
            double[] column = new double[2 * layout.size(block)];
            for (int k = 0; k < column.length; k++) {
                column[k] = orbitals.store().get(start + 2 * k * vector);
            }
            return column;
        }

        /** Writes a block of G into a cleared point. */
        private void sum(int block, int displacement, double[] point) {
            int size = layout.size(block);
            for (int index = 0; index < 2 * orbitals.shape().columns(block); index++) {
                double[] left = column(block, index, displacement);
                double[] right = orbitals.shape().isCrossed(block) ? column(block, index ^ 1, displacement) : left;
                for (int p = 0; p < size; p++) {
                    int re = layout.real(block, p, 0);
                    int im = layout.imaginary(block, p, 0);
                    for (int q = 0; q < size; q++) {
                        point[re + q] += left[2 * p] * right[2 * q] + left[2 * p + 1] * right[2 * q + 1];
                        point[im + q] += left[2 * p + 1] * right[2 * q] - left[2 * p] * right[2 * q + 1];
                    }
                }
            }
            for (int p = 0; p < size; p++) {
                point[layout.real(block, p, p)] += orbitals.shift(block, 0);
            }
        }

        /** Writes −i h ψ for each column of a block. */
        private void multiply(double[] h, int block, int displacement, int slopeDisplacement) {
            int size = layout.size(block);
            for (int index = 0; index < 2 * orbitals.shape().columns(block); index++) {
                double[] column = column(block, index, displacement);
                int out = orbitals.column(block, 0, index % 2 == 1, index / 2) + slopeDisplacement;
                for (int p = 0; p < size; p++) {
                    int re = layout.real(block, p, 0);
                    int im = layout.imaginary(block, p, 0);
                    double sumRe = 0;
                    double sumIm = 0;
                    for (int q = 0; q < size; q++) {
                        sumRe += h[re + q] * column[2 * q] - h[im + q] * column[2 * q + 1];
                        sumIm += h[re + q] * column[2 * q + 1] + h[im + q] * column[2 * q];
                    }
                    orbitals.store().set(out + 4 * p * vector, sumIm);
                    orbitals.store().set(out + (4 * p + 2) * vector, -sumRe);
                }
            }
        }
    }
}
