/** Short programs on the public API, one for each command of the jar. Their classes are not API. */
@NullMarked
package org.fermiontwa.examples;

import org.jspecify.annotations.NullMarked;
