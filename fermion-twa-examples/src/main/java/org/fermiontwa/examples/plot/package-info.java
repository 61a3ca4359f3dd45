/** Charts of results, in one style. */
@NullMarked
package org.fermiontwa.examples.plot;

import org.jspecify.annotations.NullMarked;
