/** Gaussian fluctuations about a moving mean: fTWA with each product of two fluctuations replaced by its mean. */
@NullMarked
package org.fermiontwa.fluctuation.internal;

import org.jspecify.annotations.NullMarked;
