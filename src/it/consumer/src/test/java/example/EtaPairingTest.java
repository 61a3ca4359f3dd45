package example;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.fermiontwa.phasespace.LieAlgebra;
import org.fermiontwa.phasespace.Symbol;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;

class EtaPairingTest {
    @Property(seed = "1", tries = 50)
    boolean closesForAnyPhases(@ForAll @Size(min = 1, max = 6) List<@DoubleRange(max = 6.28) Double> phases) {
        return algebra(phases.stream()
                        .map(phase -> ComplexUtils.polar2Complex(1, phase))
                        .toList())
                .isClosed();
    }

    @Property(seed = "2", tries = 50)
    boolean isOpenForUnequalWeights(@ForAll @DoubleRange(min = 1.1, max = 5) double weight) {
        return !algebra(List.of(Complex.ONE, new Complex(weight))).isClosed();
    }

    /** η = Σ w_i c_i↑ c_i↓, its conjugate, and the particle number. */
    private static LieAlgebra algebra(List<Complex> weights) {
        Symbol eta = Symbol.ZERO;
        Symbol number = Symbol.ZERO;
        for (int site = 0; site < weights.size(); site++) {
            int up = 2 * site;
            eta = eta.plus(Symbol.tau(up, up + 1).times(weights.get(site)));
            number = number.plus(Symbol.rho(up, up)).plus(Symbol.rho(up + 1, up + 1));
        }
        return LieAlgebra.spannedBy(List.of(eta, eta.conjugate(), number));
    }
}
