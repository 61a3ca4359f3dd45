package org.fermiontwa.operator.internal;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;

/**
 * One term γ(t) (L ρ L† − ½ {L†L, ρ}) of a Lindblad equation, with γ(t) = rate · modulation(t).
 *
 * @param operator L, which holds no drive
 * @param rate a positive number
 */
public record Jump(Operator operator, double rate, Drive modulation, Form kind) implements Serializable {
    /** What is left of L − L†, relative to L, if L is Hermitian but for rounding. */
    private static final double ROUNDING = 1e-14;

    private static final String FORMS =
            "give a fermion bilinear, or an operator that is linear in c, or in c^, or in bosons";

    /** The forms that L may have. Bilinears and bosons may come with a constant. */
    public enum Form {
        /** A fermion bilinear that is Hermitian, up to a phase that changes nothing. */
        HERMITIAN,
        /** Any other fermion bilinear. */
        NON_HERMITIAN,
        /** Σ l_a c_a. */
        LOSS,
        /** Σ g_a c†_a. */
        GAIN,
        /** Σ u_i b_i + v_i b†_i. */
        BOSON;

        public boolean isBilinear() {
            return this == HERMITIAN || this == NON_HERMITIAN;
        }
    }

    /**
     * Checks what a user gave. A drive f on all of L becomes a factor f² of the rate.
     *
     * @return empty if the jump does nothing: its rate is 0, or L is a constant
     */
    public static Optional<Jump> of(Operator given, double rate, Drive modulation) {
        double scale = Checks.finite(rate, "The rate of a jump") * (modulation.isConstant() ? modulation.value(0) : 1);
        require(scale >= 0, "The rate of a jump is negative, %s; give 0 or more", scale);
        LadderSum sum = OperatorAccess.unwrap(given);
        Polynomial folded = sum.polynomial().folded();
        require(
                folded.parts().size() <= 1,
                "The terms of a jump operator have different drives; give the operator without drives, and a Drive as"
                        + " its rate");
        if (folded.degree() == 0) {
            return Optional.empty();
        }
        Map.Entry<Drive, Terms> part = folded.parts().entrySet().iterator().next();
        Form kind = kindOf(part.getValue());
        Drive amplitude = part.getKey();
        Drive whole = (modulation.isConstant() ? Drive.ONE : modulation)
                .times(amplitude)
                .times(amplitude);
        // Constant factors join the rate. So a pulse of height 0 is no jump, and pulses that differ only in their
        // heights share one modulation, which is then scanned and evaluated once.
        List<Drive> varying = new ArrayList<>();
        for (Drive factor : OperatorAccess.DRIVE_FACTORS.unwrap(whole)) {
            if (factor.isConstant() && factor.value(0) >= 0) {
                scale *= factor.value(0);
            } else {
                varying.add(factor);
            }
        }
        if (scale * part.getValue().sumOfSquares() == 0) {
            return Optional.empty();
        }
        Operator operator = sum.polynomial().isConstantInTime()
                ? given
                : OperatorAccess.operator(new LadderSum(
                        new Polynomial(Map.of(Drive.ONE, part.getValue())), sum.species(), sum.geometries()));
        return Optional.of(new Jump(operator, scale, OperatorAccess.DRIVE_FACTORS.wrap(varying), kind));
    }

    private static Form kindOf(Terms terms) {
        int last = terms.size() - 1;
        Form kind = kindOf(terms.word(last));
        for (int term = 0; term < last; term++) {
            boolean fits =
                    terms.length(term) == 0 ? kind != Form.LOSS && kind != Form.GAIN : kindOf(terms.word(term)) == kind;
            if (!fits) {
                throw new IllegalArgumentException("A jump operator mixes the terms " + Ladder.format(terms.word(term))
                        + " and " + Ladder.format(terms.word(last)) + "; " + FORMS);
            }
        }
        return kind == Form.NON_HERMITIAN && isHermitianUpToPhase(terms) ? Form.HERMITIAN : kind;
    }

    private static Form kindOf(int[] word) {
        if (word.length == 1) {
            return Ladder.isBoson(word[0]) ? Form.BOSON : word[0] > 0 ? Form.LOSS : Form.GAIN;
        }
        if (word.length != 2 || Ladder.isBoson(word[0]) || Ladder.isBoson(word[1])) {
            throw new IllegalArgumentException("A jump operator has the term " + Ladder.format(word)
                    + ", which no trajectory can follow; " + FORMS);
        }
        return Form.NON_HERMITIAN;
    }

    /** Whether L = exp(iφ) L†: then each coefficient is the same multiple of the conjugate of its adjoint word's. */
    private static boolean isHermitianUpToPhase(Terms terms) {
        double squares = 0;
        double overlapRe = 0;
        double overlapIm = 0;
        int[] partners = new int[terms.size()];
        for (int term = 0; term < terms.size(); term++) {
            int partner = terms.find(Ladder.adjoint(terms.word(term)));
            if (partner < 0) {
                return false;
            }
            partners[term] = partner;
            squares += terms.re(term) * terms.re(term) + terms.im(term) * terms.im(term);
            overlapRe += terms.re(term) * terms.re(partner) - terms.im(term) * terms.im(partner);
            overlapIm += terms.re(term) * terms.im(partner) + terms.im(term) * terms.re(partner);
        }
        double cos = overlapRe / squares;
        double sin = overlapIm / squares;
        double allowed = ROUNDING * terms.size() * terms.largestCoefficient();
        for (int term = 0; term < terms.size(); term++) {
            double re = terms.re(partners[term]);
            double im = terms.im(partners[term]);
            if (Math.abs(terms.re(term) - (cos * re + sin * im)) + Math.abs(terms.im(term) - (sin * re - cos * im))
                    > allowed) {
                return false;
            }
        }
        return true;
    }

    /** The normal-ordered words of L. */
    public Terms terms() {
        return OperatorAccess.unwrap(operator).polynomial().staticTerms();
    }

    /** The value of a modulation that some jumps share; a negative one is refused. */
    public static double modulationAt(Drive modulation, double time) {
        double value = modulation.value(time);
        if (value < 0) {
            throw new IllegalArgumentException("The rate of a jump is negative at t = " + time + ", where its drive is "
                    + value + "; give a drive that stays at 0 or above");
        }
        return value;
    }
}
