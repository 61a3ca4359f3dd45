package org.fermiontwa.io.internal.operators;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value of an FCIDUMP file: (ij|kl), or h_ij with k = l = 0, or the constant with all four 0.
 *
 * @param position where the file first lists it
 */
record Integral(Indices indices, double re, double im, int position) {
    /** Repeats of one integral may differ by the digits that a program printed. */
    static final double SAME = 1e-8;

    /** Orbitals in chemists' order, counted from 1: an electron goes from j to i, and one from l to k. */
    record Indices(int i, int j, int k, int l) implements Comparable<Indices> {
        /** The same value, for any orbitals. */
        Indices electronsSwapped() {
            return isTwoBody() ? new Indices(k, l, i, j) : this;
        }

        /** The conjugate value, for any orbitals. */
        Indices conjugate() {
            return new Indices(j, i, l, k);
        }

        /** The same value only if the orbitals are real. */
        Indices mirror() {
            return new Indices(j, i, k, l);
        }

        /** Whether the mirror is more than one of the four orders that all orbitals allow. */
        boolean hasOwnMirror() {
            return i != j && k != l;
        }

        boolean isTwoBody() {
            return k > 0;
        }

        /** The same for all four orders. */
        Indices standard() {
            return later(
                    later(this, electronsSwapped()),
                    later(conjugate(), conjugate().electronsSwapped()));
        }

        private static Indices later(Indices a, Indices b) {
            return a.compareTo(b) >= 0 ? a : b;
        }

        /** An index has fewer than 16 bits. */
        private long packed() {
            return ((long) i << 48) | ((long) j << 32) | ((long) k << 16) | l;
        }

        @Override
        public int compareTo(Indices other) {
            return Long.compare(packed(), other.packed());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Indices that && packed() == that.packed();
        }

        /** A record's own hash makes many dense indices collide. */
        @Override
        public int hashCode() {
            return Long.hashCode(packed() * 0x9E3779B97F4A7C15L);
        }

        @Override
        public String toString() {
            return "(" + i + " " + j + "|" + k + " " + l + ")";
        }
    }

    /** This integral in each of its distinct orders, itself first. */
    List<Integral> orders(boolean realOrbitals) {
        List<Integral> orders = new ArrayList<>(8);
        addFourOrders(indices, orders);
        if (realOrbitals && indices.hasOwnMirror()) {
            addFourOrders(indices.mirror(), orders);
        }
        return orders;
    }

    private void addFourOrders(Indices first, List<Integral> orders) {
        addBothElectrons(first, im, orders);
        if (!isOwnConjugate(first)) {
            addBothElectrons(first.conjugate(), -im, orders);
        }
    }

    private void addBothElectrons(Indices first, double imaginary, List<Integral> orders) {
        orders.add(new Integral(first, re, imaginary, position));
        if (!first.electronsSwapped().equals(first)) {
            orders.add(new Integral(first.electronsSwapped(), re, imaginary, position));
        }
    }

    /** Whether a Hermitian Hamiltonian needs a real value there. */
    static boolean isOwnConjugate(Indices indices) {
        return indices.conjugate().equals(indices) || indices.conjugate().equals(indices.electronsSwapped());
    }

    boolean agreesWith(double otherRe, double otherIm) {
        return Math.abs(re - otherRe) + Math.abs(im - otherIm) <= SAME * Math.max(1, Math.abs(re) + Math.abs(im));
    }

    String value() {
        return im == 0 ? Double.toString(re) : "(" + re + ", " + im + ")";
    }
}
