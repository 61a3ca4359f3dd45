/** Single trajectories, and the choice of how they are propagated. */
@NullMarked
package org.fermiontwa.dynamics;

import org.jspecify.annotations.NullMarked;
