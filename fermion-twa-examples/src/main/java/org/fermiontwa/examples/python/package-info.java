/** What the Python package, whose wheel holds this jar, needs on Java's side. */
@NullMarked
package org.fermiontwa.examples.python;

import org.jspecify.annotations.NullMarked;
