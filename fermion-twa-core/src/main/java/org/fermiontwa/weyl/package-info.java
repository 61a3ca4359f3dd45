/** From operators to classical Hamiltonians: decouplings and Weyl symbols. */
@NullMarked
package org.fermiontwa.weyl;

import org.jspecify.annotations.NullMarked;
