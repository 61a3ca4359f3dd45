package org.fermiontwa.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.hipparchus.complex.Complex;

/** A dense complex matrix for expected values. It shares no code with the library. */
public record Matrix(ZMatrixRMaj data) {
    public static Matrix zero(int size) {
        return new Matrix(new ZMatrixRMaj(size, size));
    }

    public static Matrix identity(int size) {
        Matrix identity = zero(size);
        IntStream.range(0, size).forEach(k -> identity.data.set(k, k, 1, 0));
        return identity;
    }

    public int size() {
        return data.numRows;
    }

    public Complex get(int row, int column) {
        return new Complex(data.getReal(row, column), data.getImag(row, column));
    }

    public Matrix plus(Matrix other) {
        Matrix sum = zero(size());
        Arrays.setAll(sum.data.data, k -> data.data[k] + other.data.data[k]);
        return sum;
    }

    public Matrix minus(Matrix other) {
        return plus(other.times(-1));
    }

    public Matrix times(double factor) {
        return times(new Complex(factor));
    }

    public Matrix times(Complex factor) {
        Matrix scaled = zero(size());
        for (int row = 0; row < size(); row++) {
            scaled.addToRow(row, factor.getReal(), factor.getImaginary(), this, row);
        }
        return scaled;
    }

    public Matrix times(Matrix other) {
        Matrix product = zero(size());
        for (int row = 0; row < size(); row++) {
            for (int k = 0; k < size(); k++) {
                product.addToRow(row, data.getReal(row, k), data.getImag(row, k), other, k);
            }
        }
        return product;
    }

    private void addToRow(int row, double re, double im, Matrix source, int sourceRow) {
        int length = re == 0 && im == 0 ? 0 : 2 * size();
        for (int k = 0; k < length; k += 2) {
            double x = source.data.data[sourceRow * length + k];
            double y = source.data.data[sourceRow * length + k + 1];
            data.data[row * length + k] += re * x - im * y;
            data.data[row * length + k + 1] += re * y + im * x;
        }
    }

    public Matrix adjoint() {
        Matrix adjoint = zero(size());
        for (int row = 0; row < size(); row++) {
            for (int column = 0; column < size(); column++) {
                adjoint.data.set(column, row, data.getReal(row, column), -data.getImag(row, column));
            }
        }
        return adjoint;
    }

    public Matrix commutator(Matrix other) {
        return times(other).minus(other.times(this));
    }

    public Matrix symmetrised(Matrix other) {
        return times(other).plus(other.times(this)).times(0.5);
    }

    public Complex trace() {
        return IntStream.range(0, size()).mapToObj(k -> get(k, k)).reduce(Complex.ZERO, Complex::add);
    }

    public double distance(Matrix other) {
        return minus(other).norm();
    }

    private double norm() {
        return Math.sqrt(Arrays.stream(data.data).map(x -> x * x).sum());
    }

    /** By scaling and squaring. */
    public Matrix exp() {
        int squarings = 2 + Math.max(0, Math.getExponent(norm()));
        Matrix small = times(Math.scalb(1.0, -squarings));
        Matrix sum = identity(size());
        for (int k = 15; k >= 1; k--) {
            sum = identity(size()).plus(small.times(sum).times(1.0 / k));
        }
        for (int k = 0; k < squarings; k++) {
            sum = sum.times(sum);
        }
        return sum;
    }

    /** This density matrix after a time under a Hamiltonian. */
    public Matrix evolved(Matrix hamiltonian, double time) {
        Matrix unitary = hamiltonian.times(new Complex(0, -time)).exp();
        return unitary.times(this).times(unitary.adjoint());
    }

    public Matrix normalised() {
        return times(trace().reciprocal());
    }

    /** The expectation value in this density matrix. */
    public Complex expect(Matrix operator) {
        double re = 0;
        double im = 0;
        for (int p = 0; p < size(); p++) {
            for (int q = 0; q < size(); q++) {
                re += data.getReal(p, q) * operator.data.getReal(q, p)
                        - data.getImag(p, q) * operator.data.getImag(q, p);
                im += data.getReal(p, q) * operator.data.getImag(q, p)
                        + data.getImag(p, q) * operator.data.getReal(q, p);
            }
        }
        return new Complex(re, im);
    }
}
