/** The measurements of the manual's page on accuracy. */
@NullMarked
package org.fermiontwa.examples.accuracy;

import org.jspecify.annotations.NullMarked;
