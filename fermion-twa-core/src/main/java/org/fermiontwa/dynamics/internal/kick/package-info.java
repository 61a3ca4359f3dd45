/** The derivative of a trajectory by a small kick at an earlier time. Not API. */
@NullMarked
package org.fermiontwa.dynamics.internal.kick;

import org.jspecify.annotations.NullMarked;
