package org.fermiontwa.internal.kernel;

/**
 * The operands of {@link Store#commuteDiagonals}, as offsets. The matrices have size × size entries, with (p, q) in row
 * p · pitch + q, and a diagonal matrix is {@code size} consecutive rows.
 *
 * @param level the diagonal matrix d
 * @param shift the diagonal matrix v
 * @param in the matrix X
 * @param mean the matrix Y
 * @param slope is overwritten with the transpose of [d, X] + [v, Y]
 * @param sum gains [v, X]
 */
public record DiagonalCommutators(int size, int pitch, int level, int shift, int in, int mean, int slope, int sum) {}
