/** Runge–Kutta steps on orbitals, for any polynomial Hamiltonian. */
@NullMarked
package org.fermiontwa.dynamics.internal.orbital;

import org.jspecify.annotations.NullMarked;
