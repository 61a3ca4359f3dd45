/** What operator files and result files share. No API. */
@NullMarked
package org.fermiontwa.io.internal;

import org.jspecify.annotations.NullMarked;
