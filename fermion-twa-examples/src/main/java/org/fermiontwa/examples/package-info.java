/** The runnable jar. No class in it, or in the packages below it, is API. */
@NullMarked
package org.fermiontwa.examples;

import org.jspecify.annotations.NullMarked;
