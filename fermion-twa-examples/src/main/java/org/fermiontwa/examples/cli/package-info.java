/** What the commands share: their options, the run that those describe, and its files. */
@NullMarked
package org.fermiontwa.examples.cli;

import org.jspecify.annotations.NullMarked;
