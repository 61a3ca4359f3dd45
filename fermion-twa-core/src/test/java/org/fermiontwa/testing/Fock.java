package org.fermiontwa.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.phasespace.Generator;
import org.fermiontwa.phasespace.Symbol;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.phasespace.internal.Variable;
import org.hipparchus.complex.Complex;

/** The Jordan-Wigner matrices of some fermions, and of one boson with {@code levels} levels. */
public record Fock(int modes, int levels) {
    public Fock(int modes) {
        this(modes, 1);
    }

    private int size() {
        return levels << modes;
    }

    public Both one() {
        return new Both(Operator.constant(1), Matrix.identity(size()));
    }

    public Both zero() {
        return one().times(0);
    }

    public Both annihilate(int mode) {
        Matrix matrix = Matrix.zero(size());
        for (int state = 0; state < size(); state++) {
            if ((state >> mode & 1) == 1) {
                matrix.data().set(state ^ 1 << mode, state, 1 - 2 * (Integer.bitCount(state % (1 << mode)) % 2), 0);
            }
        }
        return new Both(Operator.annihilate(mode), matrix);
    }

    public Both create(int mode) {
        return new Both(Operator.create(mode), annihilate(mode).matrix().adjoint());
    }

    public Both number(int mode) {
        return create(mode).times(annihilate(mode));
    }

    public Both boson() {
        Matrix matrix = Matrix.zero(size());
        for (int state = 1 << modes; state < size(); state++) {
            matrix.data().set(state - (1 << modes), state, Math.sqrt(state >> modes), 0);
        }
        return new Both(Operator.annihilateBoson(0), matrix);
    }

    /** The density matrix of a Fock state with no bosons. */
    public Matrix state(int... occupied) {
        int index = Arrays.stream(occupied).map(mode -> 1 << mode).sum();
        Matrix matrix = Matrix.zero(size());
        matrix.data().set(index, index, 1, 0);
        return matrix;
    }

    /** A product of random ladders, in any order, with a random coefficient. */
    public Both word(Random random, int length) {
        Both word = one().times(Randoms.complex(random));
        for (int k = 0; k < length; k++) {
            int mode = random.nextInt(modes);
            word = word.times(random.nextBoolean() ? create(mode) : annihilate(mode));
        }
        return word;
    }

    /** A Hermitian sum of random words of the given lengths. */
    public Both hermitian(Random random, int... lengths) {
        return Arrays.stream(lengths)
                .mapToObj(length -> word(random, length))
                .reduce(zero(), Both::plus)
                .plusAdjoint();
    }

    /** A quadratic Hamiltonian with every term. */
    public Both quadratic(Random random, boolean pairing) {
        Both sum = zero();
        for (int a = 0; a < modes; a++) {
            for (int b = 0; b <= a; b++) {
                sum = sum.plus(create(a).times(annihilate(b)).times(Randoms.complex(random)));
                sum = sum.plus(create(a).times(create(b)).times(pairing ? Randoms.complex(random) : Complex.ZERO));
            }
        }
        return sum.plusAdjoint();
    }

    public Matrix matrix(Generator generator) {
        int a = generator.first();
        int b = generator.second();
        return switch (generator.kind()) {
            case RHO -> create(a).matrix().commutator(annihilate(b).matrix()).times(0.5);
            case TAU -> annihilate(a).matrix().times(annihilate(b).matrix());
            case TAU_CONJUGATE -> create(a).matrix().times(create(b).matrix()).times(-1);
            case BETA -> boson().matrix();
            case BETA_CONJUGATE -> boson().matrix().adjoint();
        };
    }

    /** The operator with this symbol: each product of variables becomes the average over their orders. */
    public Matrix quantise(Symbol symbol) {
        Matrix[] sum = {zero().matrix()};
        PhaseSpaceAccess.unwrap(symbol)
                .forEachMonomial((word, re, im) -> sum[0] = sum[0].plus(symmetrised(Arrays.stream(word)
                                .mapToObj(Variable::generator)
                                .map(this::matrix)
                                .toList())
                        .times(new Complex(re, im))));
        return sum[0];
    }

    private Matrix symmetrised(List<Matrix> factors) {
        Matrix sum = factors.isEmpty() ? one().matrix() : zero().matrix();
        for (int k = 0; k < factors.size(); k++) {
            List<Matrix> rest = new ArrayList<>(factors);
            sum = sum.plus(rest.remove(k).times(symmetrised(rest)).times(1.0 / factors.size()));
        }
        return sum;
    }
}
