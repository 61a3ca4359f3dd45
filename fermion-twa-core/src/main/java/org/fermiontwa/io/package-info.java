/** Operator files in; results, tables and checkpoints out. */
@NullMarked
package org.fermiontwa.io;

import org.jspecify.annotations.NullMarked;
