/** The fast path for lattices: orbitals, moved by split steps. Not API. */
@NullMarked
package org.fermiontwa.dynamics.internal.split;

import org.jspecify.annotations.NullMarked;
