package org.fermiontwa.internal;

import java.io.Serializable;

/**
 * The empty superclass of the public values. It must stay, and stay serialisable: for {@code List.of(operator, state)}
 * javac infers it, and writes a cast to it into users' classes.
 */
public abstract class Facade implements Serializable {
    protected Facade() {}
}
