package org.fermiontwa.dynamics.internal.kick;

import org.fermiontwa.operator.internal.Polynomial;

/**
 * A short flow under a real symbol B at one time. The derivative of A(t) by that flow's length is {A(t), B}.
 *
 * @param symbol constant in time; each term is one variable, or a product of two boson variables
 */
public record Kick(Polynomial symbol, double time) {}
