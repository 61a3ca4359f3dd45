package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Quantities by name, in the order of their adding. Immutable, yet adding one takes constant time: a map and its
 * extension share one growing store, of which each sees its own first entries.
 */
public final class Observables extends AbstractMap<String, Quantity> implements Serializable {
    private final Map<String, Quantity> store;
    private final int size;

    private Observables(Map<String, Quantity> store) {
        this.store = store;
        size = store.size();
    }

    /** The given quantities and one more. */
    public static Observables plus(Map<String, Quantity> earlier, String name, Quantity quantity) {
        Observables base = earlier instanceof Observables own ? own : new Observables(new LinkedHashMap<>(earlier));
        synchronized (base.store) {
            Map<String, Quantity> grown = base.store.size() == base.size ? base.store : base.copy();
            require(
                    grown.putIfAbsent(name, quantity) == null,
                    "The name '%s' is taken; give each observable its own",
                    name);
            return new Observables(grown);
        }
    }

    private Map<String, Quantity> copy() {
        Map<String, Quantity> own = new LinkedHashMap<>();
        synchronized (store) {
            store.entrySet().stream().limit(size).forEach(entry -> own.put(entry.getKey(), entry.getValue()));
        }
        return own;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Set<Entry<String, Quantity>> entrySet() {
        return Collections.unmodifiableMap(copy()).entrySet();
    }

    /** What extensions added stays behind, since it need not be serialisable. */
    private Object writeReplace() {
        return Collections.unmodifiableMap(copy());
    }
}
