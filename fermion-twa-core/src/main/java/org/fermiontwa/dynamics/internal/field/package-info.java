/** The field of a polynomial Hamiltonian on orbitals, compiled for the kernels. */
@NullMarked
package org.fermiontwa.dynamics.internal.field;

import org.jspecify.annotations.NullMarked;
