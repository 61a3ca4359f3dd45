/** States as quasi-particle bases, and samples as orbitals. Not API. */
@NullMarked
package org.fermiontwa.state.internal;

import org.jspecify.annotations.NullMarked;
