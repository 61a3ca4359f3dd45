package org.fermiontwa.weyl;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;

/**
 * How a quartic term c†_i c†_j c_k c_l is split into bilinears. All choices are the same operator, but their classical
 * dynamics differ.
 *
 * <p>Of the two ρρ forms, <i>direct</i> is the one whose factors each stay within a species, if species are declared
 * and just one does; else the one with more diagonal factors; else direct and exchange are both their average. A
 * quartic term that changes the particle number has no τ*τ form and always takes its direct one.
 *
 * @param direct the weight of the direct ρρ form
 * @param exchange the weight of the other ρρ form
 * @param pairing the weight of the τ*τ form
 */
public record Decoupling(double direct, double exchange, double pairing) implements Serializable {
    /** n_i n_j becomes (ρ_ii + ½)(ρ_jj + ½): the choice for Hubbard models. */
    public static final Decoupling DIRECT = new Decoupling(1, 0, 0);

    /** n_i n_j becomes −|ρ_ij|² plus linear terms. */
    public static final Decoupling EXCHANGE = new Decoupling(0, 1, 0);

    /** n_i n_j becomes |τ_ij|² plus linear terms: the choice for SYK. */
    public static final Decoupling PAIRING = new Decoupling(0, 0, 1);

    /** Checks that the weights sum to 1. */
    public Decoupling {
        require(
                Math.abs(direct + exchange + pairing - 1) <= 1e-9,
                "The decoupling weights %s, %s, %s must be finite and sum to 1",
                direct,
                exchange,
                pairing);
    }
}
