package org.fermiontwa.phasespace;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;

/**
 * A set of variables that closes under the Poisson bracket and under conjugation, and holds every ρ_aa.
 *
 * <p>An implementation only says which generators it contains. The library derives storage and equations from that, and
 * refuses a set that does not close. Implementations must be immutable.
 */
public interface PhaseSpace extends Serializable {
    /** All ρ of some modes: u(N). */
    static PhaseSpace rho(int modes) {
        return new Layout.Builder(modes, 0)
                .join(IntStream.range(0, modes).map(Ladder::fermion).toArray())
                .build();
    }

    /** All ρ and τ of some modes: so(2N). */
    static PhaseSpace full(int modes) {
        Layout.Builder builder = new Layout.Builder(modes, 0).include(Layout.of(rho(modes)));
        return (modes > 1 ? builder.join(Ladder.fermion(0), -Ladder.fermion(1)) : builder).build();
    }

    /** The ρ between modes with the same label, such as spin blocks: a sum of u(n). */
    static PhaseSpace blocks(int... labelOfMode) {
        Layout.Builder builder = new Layout.Builder(labelOfMode.length, 0);
        Map<Integer, Integer> firstWithLabel = new HashMap<>();
        for (int mode = 0; mode < labelOfMode.length; mode++) {
            int ladder = Ladder.fermion(mode);
            builder.join(firstWithLabel.computeIfAbsent(labelOfMode[mode], label -> ladder), ladder);
        }
        return builder.build();
    }

    /** The smallest space on some modes that contains the given generators. */
    static PhaseSpace generatedBy(int modes, Collection<Generator> generators) {
        int[] variables = generators.stream().mapToInt(Variable::of).toArray();
        Layout.Builder builder = new Layout.Builder(modes, Variable.span(variables, true));
        Arrays.stream(variables).forEach(builder::include);
        return builder.build();
    }

    /** The number of fermion modes. */
    int modes();

    /** The number of boson modes. */
    int bosons();

    /** Whether a variable belongs to this space. */
    boolean contains(Generator generator);

    /** The same fermion variables with {@code count} boson modes. */
    default PhaseSpace withBosons(int count) {
        return new Layout.Builder(modes(), count).include(Layout.of(this)).build();
    }

    /** Every generator; there are as many as the space has real dimensions. */
    default List<Generator> generators() {
        List<Generator> all = new ArrayList<>();
        for (int a = 0; a < modes(); a++) {
            for (int b = 0; b < modes(); b++) {
                all.add(new Generator(Generator.Kind.RHO, a, b));
                if (a < b) {
                    all.add(new Generator(Generator.Kind.TAU, a, b));
                    all.add(new Generator(Generator.Kind.TAU_CONJUGATE, a, b));
                }
            }
        }
        for (int mode = 0; mode < bosons(); mode++) {
            all.add(new Generator(Generator.Kind.BETA, mode, mode));
            all.add(new Generator(Generator.Kind.BETA_CONJUGATE, mode, mode));
        }
        return all.stream().filter(this::contains).toList();
    }
}
