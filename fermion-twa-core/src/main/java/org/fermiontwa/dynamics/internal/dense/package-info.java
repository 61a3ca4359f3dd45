/** The fast path for dense interactions: trajectories in batches. Not API. */
@NullMarked
package org.fermiontwa.dynamics.internal.dense;

import org.jspecify.annotations.NullMarked;
