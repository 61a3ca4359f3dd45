package org.fermiontwa.dynamics.internal.open;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fermiontwa.dynamics.internal.field.VectorTable;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Formulas;
import org.fermiontwa.internal.kernel.Store;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.state.internal.Orbitals;
import org.hipparchus.complex.Complex;

/**
 * Bilinear jumps that commute. For L = X + iY, with Hermitian X and Y, the field h in i dψ/dt = hψ gains
 *
 * <pre>(γ Y_W + √γ ξ₁) X + (−γ X_W + √γ ξ₂) Y,</pre>
 *
 * with unit white noises ξ in Stratonovich's sense. A layer holds one of these two terms of each of its jumps. Such a
 * term turns the orbitals by exp(−iθX), which is one phase for each eigenvector of X. Its angle obeys dθ = γ f(θ) dt +
 * √γ dW, where the force f is the other quadrature's symbol after the turn so far.
 *
 * <p>A Hermitian jump has one term and no force, so θ is normal and the map is exact. Otherwise θ takes one step of the
 * stochastic Heun method, whose means are of second order, as those of the splitting are.
 */
final class RotationLayer implements NoiseLayer {
    private final List<Rotation> terms;
    private final VectorTable slots = new VectorTable();
    private final List<RotationBasis> bases;
    private final boolean forced;

    /** The slots of the first term's √γ ΔW and γ Δt, and of its angle, and of its force at the start. */
    private final int noises;

    private final int exposures;
    private final Formulas predictor;
    private final Formulas corrector;

    /** The turn about Re(axis* l), whose force is the symbol of Re((i · axis)* L). */
    record Rotation(BilinearJump jump, Complex axis) {
        Complex forceAxis() {
            return axis.multiply(Complex.I);
        }
    }

    /** The layers of all bilinear jumps. Dephasing needs one, however its operators overlap. */
    static List<NoiseLayer> of(MappedJumps jumps) {
        Map<Boolean, List<BilinearJump>> byKind =
                jumps.bilinears().stream().collect(Collectors.partitioningBy(BilinearJump::isDephasing));
        List<List<Rotation>> sets = new ArrayList<>();
        sets.add(byKind.getOrDefault(true, List.of()).stream()
                .map(jump -> new Rotation(jump, jump.phase()))
                .toList());
        for (List<BilinearJump> apart : NoiseLayer.apart(byKind.getOrDefault(false, List.of()))) {
            sets.add(apart.stream()
                    .map(jump -> new Rotation(jump, jump.hermitian() ? jump.phase() : Complex.ONE))
                    .toList());
            sets.add(apart.stream()
                    .filter(jump -> !jump.hermitian())
                    .map(jump -> new Rotation(jump, Complex.I))
                    .toList());
        }
        return sets.stream()
                .filter(terms -> !terms.isEmpty())
                .<NoiseLayer>map(terms -> new RotationLayer(terms, jumps.layout()))
                .toList();
    }

    private RotationLayer(List<Rotation> terms, Layout layout) {
        this.terms = terms;
        forced = terms.stream().anyMatch(term -> !term.jump.hermitian());
        noises = slots.reserve(terms.size());
        exposures = slots.reserve(forced ? terms.size() : 0);
        int angles = forced ? slots.reserve(terms.size()) : noises;
        int firstForces = slots.reserve(forced ? terms.size() : 0);
        int force = slots.reserve(1);
        RotationBasis.Builder builder = new RotationBasis.Builder(terms, layout, slots);
        bases = builder.bases();
        Formulas.Builder first = new Formulas.Builder();
        Formulas.Builder second = new Formulas.Builder();
        for (int k = 0; forced && k < terms.size(); k++) {
            builder.addForce(k, first).into(firstForces + k);
            first.add(1, VectorTable.ONE, noises + k)
                    .add(1, exposures + k, firstForces + k)
                    .into(angles + k);
            builder.addForce(k, second).add(1, VectorTable.ONE, firstForces + k).into(force);
            second.add(1, VectorTable.ONE, noises + k)
                    .add(0.5, exposures + k, force)
                    .into(angles + k);
        }
        predictor = builder.writeRowAngles(angles, first).build();
        corrector = forced ? builder.writeRowAngles(angles, second).build() : predictor;
    }

    @Override
    public Action on(Orbitals orbitals, Arena arena) {
        VectorTable.Bound table = slots.bind(arena);
        return (durations, increments) -> {
            // The table has no drives, so this only sets its ones.
            table.freeze(0);
            draw(orbitals, table, durations, increments);
            if (forced) {
                bases.forEach(basis -> basis.measure(orbitals, table, false));
                table.evaluate(predictor);
                bases.forEach(basis -> basis.measure(orbitals, table, true));
            }
            table.evaluate(corrector);
            bases.forEach(basis -> basis.turn(orbitals, table));
        };
    }

    private void draw(Orbitals orbitals, VectorTable.Bound table, double[] durations, Increments increments) {
        Store store = orbitals.store();
        int vector = orbitals.vector();
        for (int k = 0; k < terms.size(); k++) {
            BilinearJump jump = terms.get(k).jump;
            double exposure = jump.rate() * durations[jump.modulation()];
            double spread = increments.spread(exposure, 0);
            int at = table.at(noises + k);
            if (orbitals.batchSize() == 1) {
                // A trajectory that is alone has its numbers in every lane.
                store.fill(at, vector, spread * increments.next(0));
            } else {
                for (int lane = 0; lane < increments.used(); lane++) {
                    store.set(at + lane, spread * increments.next(lane));
                }
            }
            if (forced) {
                store.fill(table.at(exposures + k), vector, exposure);
            }
        }
    }
}
