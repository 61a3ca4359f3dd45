package org.fermiontwa.ensemble.internal.identity;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.problem.ClassicalProblem;
import org.fermiontwa.ensemble.internal.problem.Problem;

/**
 * Tells problems apart by their values at fixed probe points and times, which works for Hamiltonians written as code.
 * Values are compared to rounding, not hashed, so that machines whose Math.exp differs in the last bit still agree.
 *
 * <p>Stored results hold these numbers, so how they are made must never change. New probes go into a new array.
 *
 * @param hamiltonian with {@code state} and {@code observables}, the {@link CoarseProbes}
 * @param fine a {@link ProbeSum} and its slack for the Hamiltonian, the state and each observable; empty in the files
 *     of 1.0.0 and 1.1.0
 */
public record Fingerprint(double[] hamiltonian, double[] state, double[] observables, double[] fine)
        implements Serializable {
    /** The rounding error of a coarse probe, relative to the largest of its array. */
    private static final double ROUNDING = 1e-12;
    /** And relative to itself, which leaves room for terms that happen to cancel in it. */
    private static final double OWN_ROUNDING = 1e-8;

    /** For results that are never merged, and for a run that was stopped before it took one. */
    public static final Fingerprint NONE = new Fingerprint(new double[0], new double[0], new double[0], new double[0]);

    /** {@code classical} is the problem itself or, with disorder, a fixed realisation. */
    public static Fingerprint of(Problem problem, ClassicalProblem classical) {
        double[] state = CoarseProbes.state(problem);
        Stream<ProbeSum> observables = classical.observables().entrySet().stream()
                .map(named -> {
                    ProbeSum sum = new ProbeSum();
                    named.getValue()
                            .probe(new FineProbes(named.getKey(), classical.shown(), problem.times()))
                            .forEachOrdered(sum::add);
                    return sum;
                });
        double[] fine = Stream.concat(
                        Stream.of(HamiltonianProbes.of(problem, classical), FineProbes.of(problem, state)), observables)
                .flatMapToDouble(ProbeSum::valueAndSlack)
                .toArray();
        return new Fingerprint(CoarseProbes.hamiltonian(classical), state, CoarseProbes.observables(classical), fine);
    }

    public boolean isNone() {
        return hamiltonian.length + state.length + observables.length == 0;
    }

    /** This one, with the fine probes of another of the same problem if it has none. */
    public Fingerprint refinedBy(Fingerprint other) {
        return fine.length > 0 ? this : new Fingerprint(hamiltonian, state, observables, other.fine);
    }

    /** Names the first part that differs. */
    Optional<String> difference(Fingerprint other, List<String> names) {
        if (!agree(hamiltonian, other.hamiltonian) || finelyDiffers(other, 0)) {
            return Optional.of("Hamiltonians or decouplings");
        }
        if (!agree(state, other.state) || finelyDiffers(other, 1)) {
            return Optional.of("initial states");
        }
        if (observables.length != other.observables.length) {
            return Optional.of("observables");
        }
        double allowed = allowed(observables);
        return IntStream.range(0, Math.min(names.size(), observables.length))
                .filter(k -> finelyDiffers(other, 2 + k)
                        || !(Math.abs(observables[k] - other.observables[k])
                                <= Math.min(allowed, OWN_ROUNDING * Math.abs(observables[k]))))
                .mapToObj(k -> "observables named '" + names.get(k) + "'")
                .findFirst();
    }

    private boolean finelyDiffers(Fingerprint other, int part) {
        int at = 2 * part;
        return at < Math.min(fine.length, other.fine.length)
                && !(Math.abs(fine[at] - other.fine[at]) <= Math.max(fine[at + 1], other.fine[at + 1]));
    }

    private static double allowed(double[] coarse) {
        return ROUNDING * Arrays.stream(coarse).map(Math::abs).max().orElse(0);
    }

    private static boolean agree(double[] a, double[] b) {
        double allowed = allowed(a);
        return a.length == b.length && IntStream.range(0, a.length).allMatch(k -> Math.abs(a[k] - b[k]) <= allowed);
    }
}
