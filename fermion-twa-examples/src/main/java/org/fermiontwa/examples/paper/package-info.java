/** The command that draws the paper's figures. */
@NullMarked
package org.fermiontwa.examples.paper;

import org.jspecify.annotations.NullMarked;
