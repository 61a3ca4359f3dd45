package org.fermiontwa.io.internal.operators;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fermiontwa.io.FileFormatException;
import org.fermiontwa.io.internal.operators.Integral.Indices;
import org.jspecify.annotations.Nullable;

/** The integrals of a file, each once for the four orders that mean one integral whatever the orbitals are. */
final class IntegralTable {
    /** An entry, its keys and the references to it. */
    static final int BYTES_PER_ENTRY = 220;

    private final TextFile file;
    private final Map<Indices, Listing> entries = new LinkedHashMap<>();

    /** An integral as it was first listed, and which of its orders have been listed. */
    static final class Listing {
        private final Integral integral;
        private int listedOrders = 1;

        private Listing(Integral integral) {
            this.integral = integral;
        }

        Integral integral() {
            return integral;
        }

        boolean isListedInEveryOrder() {
            return Integer.bitCount(listedOrders) == integral.orders(false).size();
        }
    }

    IntegralTable(TextFile file) {
        this.file = file;
    }

    void add(Integral listed) throws FileFormatException {
        Integral integral = listed;
        if (listed.im() != 0 && Integral.isOwnConjugate(listed.indices())) {
            if (!listed.agreesWith(listed.re(), 0)) {
                throw file.fault(
                        listed.position(),
                        "the value " + listed.value() + " must be real, or the Hamiltonian is not Hermitian;"
                                + " give integrals in chemists' order");
            }
            integral = new Integral(listed.indices(), listed.re(), 0, listed.position());
        }
        Listing earlier = entries.putIfAbsent(integral.indices().standard(), new Listing(integral));
        if (earlier != null) {
            repeat(earlier, integral);
        }
    }

    private void repeat(Listing earlier, Integral integral) throws FileFormatException {
        List<Integral> orders = earlier.integral.orders(false);
        for (int k = 0; k < orders.size(); k++) {
            Integral order = orders.get(k);
            if (order.indices().equals(integral.indices())) {
                earlier.listedOrders |= 1 << k;
                if (!integral.agreesWith(order.re(), order.im())) {
                    throw contradiction(
                            integral,
                            earlier.integral,
                            "by symmetry; give Hermitian, restricted integrals in chemists' order"
                                    + " (unrestricted files are not read)");
                }
            }
        }
    }

    FileFormatException contradiction(Integral later, Integral earlier, String reason) {
        return file.fault(
                later.position(),
                "the value " + later.value() + " contradicts " + earlier.value() + " on line "
                        + file.lineOf(earlier.position()) + ", the same integral " + reason);
    }

    /** In the order of the file. */
    Collection<Listing> entries() {
        return entries.values();
    }

    /** The integral that has these indices in one of its four orders. */
    @Nullable
    Integral find(Indices indices) {
        Listing entry = entries.get(indices.standard());
        return entry == null ? null : entry.integral;
    }

    /** Each integral once. For real orbitals, the earlier of two mirrors stands for both. */
    List<Integral> distinct(boolean realOrbitals) {
        return entries().stream()
                .map(Listing::integral)
                .filter(integral -> {
                    Integral mirror = realOrbitals ? find(integral.indices().mirror()) : null;
                    return mirror == null || mirror.position() >= integral.position();
                })
                .toList();
    }
}
