/**
 * Gaussian initial states, self-consistent ones among them, and the sampling of their Wigner functions.
 *
 * @serial exclude
 */
@NullMarked
package org.fermiontwa.state;

import org.jspecify.annotations.NullMarked;
