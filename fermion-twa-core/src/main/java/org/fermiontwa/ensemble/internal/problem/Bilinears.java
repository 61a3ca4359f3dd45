package org.fermiontwa.ensemble.internal.problem;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.List;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;

/** Admits to a two-time quantity only operators for which its classical form is exact under a quadratic Hamiltonian. */
public final class Bilinears {
    private Bilinears() {}

    public static Quantity pair(Quantity.TwoTime.Correlator kind, Quantity a, Operator b, double firstTime) {
        require(
                Checks.finite(firstTime, "The first time") >= 0,
                "The first time %s is negative; give 0 or later",
                firstTime);
        require(
                !a.listed().isEmpty() || !a.grids().isEmpty(),
                "A two-time quantity needs A as operators; make it with Observable.of, or give a"
                        + " momentum distribution");
        a.listed().forEach(operator -> requireBilinear(kind, "A", OperatorAccess.unwrap(operator)));
        LadderSum source = OperatorAccess.unwrap(b);
        requireBilinear(kind, "B", source);
        source.hermiticityFault().ifPresent(fault -> {
            throw new IllegalArgumentException(
                    "B is not Hermitian: " + fault + ". Take B + B^ and i(B - B^) one after the other");
        });
        // Adding 0 turns -0.0 into 0.0.
        return new Quantity.TwoTime(kind, a, new Quantity.Operators(List.of(b)), firstTime + 0.0);
    }

    private static void requireBilinear(Quantity.TwoTime.Correlator kind, String role, LadderSum operator) {
        operator.requireEven();
        operator.polynomial().forEach((word, re, im) -> {
            if (word.length > 2) {
                throw new IllegalArgumentException(role + " has the term " + Ladder.format(word)
                        + ", and a two-time quantity takes at most two ladder operators in a term;"
                        + " for a classical correlation of others use Observable.ofHistory");
            }
            if (kind != Quantity.TwoTime.Correlator.RESPONSE
                    && Arrays.stream(word).filter(Ladder::isBoson).count() == 2) {
                throw new IllegalArgumentException(role + " has the term " + Ladder.format(word)
                        + ", and the product of symbols misses a quantum correction for boson bilinears;"
                        + " use b + b^, or ask for the response");
            }
        });
    }
}
