/** Lattices and model Hamiltonians, built on the public API of the core alone. */
@NullMarked
package org.fermiontwa.models;

import org.jspecify.annotations.NullMarked;
