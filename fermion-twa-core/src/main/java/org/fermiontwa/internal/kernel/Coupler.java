package org.fermiontwa.internal.kernel;

/**
 * Where a sparse Hermitian matrix is in a table of vectors. An entry above the diagonal is two vectors, (re, im), which
 * its mirror image shares.
 *
 * @param diagonal the vector of each row's diagonal entry
 * @param bounds row r has the entries from bounds[2r] to bounds[2r + 2], and those from bounds[2r + 1] are above the
 *     diagonal
 * @param columns the column of each entry
 * @param slots the vector of each entry's real part
 */
public record Coupler(int[] diagonal, int[] bounds, int[] columns, int[] slots) {}
