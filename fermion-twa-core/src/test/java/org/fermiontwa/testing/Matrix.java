package org.fermiontwa.testing;

import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;
import org.hipparchus.complex.Complex;

/** A dense complex matrix for expected values. It shares no code with the library. */
public record Matrix(ZMatrixRMaj data) {
    public static Matrix zero(int size) {
        return new Matrix(new ZMatrixRMaj(size, size));
    }

    public static Matrix identity(int size) {
        return new Matrix(CommonOps_ZDRM.identity(size));
    }

    public int size() {
        return data.numRows;
    }

    public Complex get(int row, int column) {
        return new Complex(data.getReal(row, column), data.getImag(row, column));
    }

    public Matrix plus(Matrix other) {
        Matrix sum = zero(size());
        CommonOps_ZDRM.add(data, other.data, sum.data);
        return sum;
    }

    public Matrix minus(Matrix other) {
        return plus(other.times(-1));
    }

    public Matrix times(double factor) {
        return times(new Complex(factor));
    }

    public Matrix times(Complex factor) {
        ZMatrixRMaj scaled = data.copy();
        CommonOps_ZDRM.scale(factor.getReal(), factor.getImaginary(), scaled);
        return new Matrix(scaled);
    }

    public Matrix times(Matrix other) {
        Matrix product = zero(size());
        CommonOps_ZDRM.mult(data, other.data, product.data);
        return product;
    }

    public Matrix adjoint() {
        return new Matrix(CommonOps_ZDRM.transposeConjugate(data, null));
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
        return NormOps_ZDRM.normF(minus(other).data);
    }

    /** By scaling and squaring. */
    public Matrix exp() {
        int squarings = 2 + Math.max(0, Math.getExponent(NormOps_ZDRM.normF(data)));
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
        return times(operator).trace();
    }
}
