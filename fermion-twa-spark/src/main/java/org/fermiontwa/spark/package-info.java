/** Runs simulations on Apache Spark. */
@NullMarked
package org.fermiontwa.spark;

import org.jspecify.annotations.NullMarked;
