/** Simulations: observables, many trajectories, statistics and results. */
@NullMarked
package org.fermiontwa.ensemble;

import org.jspecify.annotations.NullMarked;
