package org.fermiontwa.internal.kernel;

/**
 * The operands of {@link Store#commute}. The dense matrices have the size of a, and the entry (p, q) at p · pitch + q.
 * The matrices a and Y are the same in every column of the kernels; the others are offsets of rows in the store.
 *
 * @param diagonal the consecutive rows of the diagonal matrix v
 * @param in the matrix X
 * @param shared holds the matrix Y, from {@code sharedOffset}
 * @param slope is overwritten with the transpose of [a, X] + [v, Y]
 * @param sum gains [v, X]
 */
public record Commutators(
        SymmetricMatrix a, int pitch, int diagonal, int in, double[] shared, int sharedOffset, int slope, int sum) {}
