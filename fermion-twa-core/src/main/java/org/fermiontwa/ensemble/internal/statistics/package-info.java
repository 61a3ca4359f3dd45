/** From samples to means and errors. */
@NullMarked
package org.fermiontwa.ensemble.internal.statistics;

import org.jspecify.annotations.NullMarked;
