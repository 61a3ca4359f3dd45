/**
 * Jump operators on trajectories. The Hamiltonian's steps alternate with exact noise maps, which act at the nodes of a
 * grid of their own; docs/open-systems.md gives the equations.
 */
@NullMarked
package org.fermiontwa.dynamics.internal.open;

import org.jspecify.annotations.NullMarked;
