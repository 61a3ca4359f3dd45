/** Compiled problems, the run loop and its statistics. Not API. */
@NullMarked
package org.fermiontwa.ensemble.internal;

import org.jspecify.annotations.NullMarked;
