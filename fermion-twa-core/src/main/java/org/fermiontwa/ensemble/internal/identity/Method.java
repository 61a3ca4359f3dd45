package org.fermiontwa.ensemble.internal.identity;

import java.util.Locale;

/** How an outcome was computed. {@code toString} gives the name used in files. */
public enum Method {
    FTWA,
    MEAN_FIELD,
    HARTREE_FOCK,
    EXACT;

    public static Method named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
