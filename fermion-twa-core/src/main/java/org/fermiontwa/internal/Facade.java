package org.fermiontwa.internal;

import java.io.Serializable;

/** A public value whose representation the library's other packages reach through {@link Internals}. */
public abstract class Facade<T> implements Serializable {
    final T representation;

    protected Facade(T representation) {
        this.representation = representation;
    }
}
