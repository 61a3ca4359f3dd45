/** Phase space as Hermitian matrices, and symbols compiled against them. Not API. */
@NullMarked
package org.fermiontwa.phasespace.internal;

import org.jspecify.annotations.NullMarked;
