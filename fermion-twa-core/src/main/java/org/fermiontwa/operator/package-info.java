/**
 * Polynomials in fermion and boson ladder operators, with coefficients that may depend on time.
 *
 * @serial exclude
 */
@NullMarked
package org.fermiontwa.operator;

import org.jspecify.annotations.NullMarked;
