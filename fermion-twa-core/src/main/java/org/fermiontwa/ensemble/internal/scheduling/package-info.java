/** Who computes which samples when, and what ends a run. */
@NullMarked
package org.fermiontwa.ensemble.internal.scheduling;

import org.jspecify.annotations.NullMarked;
