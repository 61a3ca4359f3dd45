/** Pictures of results as PNG or SVG, and a progress bar. Start at {@link org.fermiontwa.plot.Plot}. */
@NullMarked
package org.fermiontwa.plot;

import org.jspecify.annotations.NullMarked;
