/**
 * Simulations: observables, many trajectories, statistics and results.
 *
 * @serial exclude
 */
@NullMarked
package org.fermiontwa.ensemble;

import org.jspecify.annotations.NullMarked;
