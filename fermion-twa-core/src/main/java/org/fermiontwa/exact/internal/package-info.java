/** Fock-space bases, matrix-free operators and their evolution. Not API. */
@NullMarked
package org.fermiontwa.exact.internal;

import org.jspecify.annotations.NullMarked;
