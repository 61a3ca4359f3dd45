package org.fermiontwa.exact.internal;

/** A linear map on complex vectors, which are held as (re, im) pairs. */
@FunctionalInterface
interface LinearMap {
    /** Modifies y by adding {@code factor} times the image of x. */
    void addTo(double factor, double[] x, double[] y);
}
