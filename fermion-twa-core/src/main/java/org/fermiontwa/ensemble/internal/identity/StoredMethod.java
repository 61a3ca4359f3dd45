package org.fermiontwa.ensemble.internal.identity;

import java.util.Locale;

/** How an outcome was computed, as files name it. It tells more methods apart than the released public enum can. */
public enum StoredMethod {
    FTWA,
    MEAN_FIELD,
    HARTREE_FOCK,
    FLUCTUATIONS,
    EXACT;

    public static StoredMethod named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
