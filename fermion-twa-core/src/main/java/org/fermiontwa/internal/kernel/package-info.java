/** The inner loops, in a vector and a plain version, and the matrices that they apply. Not API. */
@NullMarked
package org.fermiontwa.internal.kernel;

import org.jspecify.annotations.NullMarked;
