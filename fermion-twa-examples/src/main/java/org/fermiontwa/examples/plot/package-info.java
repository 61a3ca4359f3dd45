/** The commands' pictures, which compare methods in one style, made with the plot module. */
@NullMarked
package org.fermiontwa.examples.plot;

import org.jspecify.annotations.NullMarked;
