/** Exact many-body dynamics of the same problems, and the ranking of decouplings against them. */
@NullMarked
package org.fermiontwa.exact;

import org.jspecify.annotations.NullMarked;
