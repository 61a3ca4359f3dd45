package org.fermiontwa.exact.internal;

/** A numbering of the Fock states of one factor that have given quantum numbers. */
interface FockBasis {
    int size();

    boolean isBosonic();

    /** The number of a state, which must have this basis's quantum numbers. */
    int indexOf(int[] occupations);

    /** A new array with the occupation of each of the factor's modes. */
    int[] occupations(int index);
}
