/** What tells one problem's results from another's. */
@NullMarked
package org.fermiontwa.ensemble.internal.identity;

import org.jspecify.annotations.NullMarked;
