/** Cuts a problem into windows, solves each exactly and by fTWA, and corrects the whole by their difference. */
@NullMarked
package org.fermiontwa.exact.internal.window;

import org.jspecify.annotations.NullMarked;
