/** Short programs on the public API, one for each command. */
@NullMarked
package org.fermiontwa.examples.commands;

import org.jspecify.annotations.NullMarked;
