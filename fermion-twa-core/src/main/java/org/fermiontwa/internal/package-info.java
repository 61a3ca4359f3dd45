/** Helpers shared by the whole library. No package named {@code internal} is API. */
@NullMarked
package org.fermiontwa.internal;

import org.jspecify.annotations.NullMarked;
