package org.fermiontwa.exact.internal;

/** A map on complex vectors, which are held as (re, im) pairs. It is linear at least over the real numbers. */
@FunctionalInterface
interface LinearMap {
    /** Modifies y by adding {@code factor} times the image of x. */
    void addTo(double factor, double[] x, double[] y);
}
