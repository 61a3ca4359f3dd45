/** Exact many-body dynamics of the same problems, the correction of fTWA from windows, and rankings of decouplings. */
@NullMarked
package org.fermiontwa.exact;

import org.jspecify.annotations.NullMarked;
