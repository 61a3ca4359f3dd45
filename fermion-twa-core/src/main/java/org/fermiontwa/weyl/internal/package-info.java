/** The mapping from operators to symbols. Not API. */
@NullMarked
package org.fermiontwa.weyl.internal;

import org.jspecify.annotations.NullMarked;
