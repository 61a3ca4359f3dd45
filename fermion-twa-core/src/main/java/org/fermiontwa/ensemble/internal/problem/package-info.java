/** What is asked: the Hamiltonian, the observables and the settings, and their mapping to phase space. */
@NullMarked
package org.fermiontwa.ensemble.internal.problem;

import org.jspecify.annotations.NullMarked;
