/** Propagators, and the choice of their step sizes. Not API. */
@NullMarked
package org.fermiontwa.dynamics.internal;

import org.jspecify.annotations.NullMarked;
