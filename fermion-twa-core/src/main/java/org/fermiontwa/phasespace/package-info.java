/**
 * The classical variables ρ, τ and β: their spaces, points, polynomials and Poisson bracket.
 *
 * @serial exclude
 */
@NullMarked
package org.fermiontwa.phasespace;

import org.jspecify.annotations.NullMarked;
