/** The storage and normal ordering of polynomials. Not API. */
@NullMarked
package org.fermiontwa.operator.internal;

import org.jspecify.annotations.NullMarked;
