package org.fermiontwa.phasespace;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.internal.Checks;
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
        long[] variables = generators.stream().mapToLong(Variable::of).toArray();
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
        Supplier<Stream<Generator>> contained = () -> Stream.concat(
                        IntStream.range(0, modes())
                                .boxed()
                                .flatMap(a -> IntStream.range(0, modes())
                                        .boxed()
                                        .flatMap(b -> Stream.of(
                                                        Generator.Kind.RHO,
                                                        Generator.Kind.TAU,
                                                        Generator.Kind.TAU_CONJUGATE)
                                                .limit(a < b ? 3 : 1)
                                                .map(kind -> new Generator(kind, a, b)))),
                        IntStream.range(0, bosons())
                                .boxed()
                                .flatMap(mode -> Stream.of(Generator.Kind.BETA, Generator.Kind.BETA_CONJUGATE)
                                        .map(kind -> new Generator(kind, mode, mode))))
                .filter(this::contains);
        // A generator takes 32 bytes with its place in the list. Counting is worth it only if there can be many.
        if (modes() > 300) {
            Checks.fitsHeap(32.0 * contained.get().count(), "The list of the generators of " + modes() + " modes");
        }
        return contained.get().toList();
    }
}
