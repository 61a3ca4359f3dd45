/** Reads operators from OpenFermion text and FCIDUMP files. No API. */
@NullMarked
package org.fermiontwa.io.internal.operators;

import org.jspecify.annotations.NullMarked;
