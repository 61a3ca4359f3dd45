/** From the snapshots of trajectories to the values of one sample. */
@NullMarked
package org.fermiontwa.ensemble.internal.measurement;

import org.jspecify.annotations.NullMarked;
