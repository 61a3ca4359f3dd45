package org.fermiontwa.dynamics;

import static org.fermiontwa.operator.Operator.annihilate;
import static org.fermiontwa.operator.Operator.create;
import static org.fermiontwa.operator.Operator.hop;
import static org.fermiontwa.operator.Operator.number;

import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.Protocol;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.fermiontwa.weyl.Decoupling;
import org.hipparchus.complex.Complex;

/** Random Hamiltonians of each structure that has a fast path, with the start of that path's name. */
enum Structure {
    GRID(Path.PHASES),
    LONG_RING(Path.PHASES),
    LONG_RANGE(Path.PHASES),
    GRAPH(Path.PHASES),
    PEIERLS(Path.PHASES),
    DRIVEN_GRAPH(Path.PHASES),
    PROTOCOL(Path.PHASES),
    PAIRED(Path.PHASES),
    CONVERSION(Path.PAIRS),
    HOLSTEIN(Path.PAIRS),
    ON_SITE_EXCHANGE(Path.PAIRS),
    ON_SITE_PAIRING(Path.PAIRS),
    DENSE(Path.DENSE),
    DENSE_RHO(Path.DENSE),
    BOND_EXCHANGE(Path.ORBITALS),
    BOND_PHONONS(Path.ORBITALS),
    BOSE_FERMI(Path.ORBITALS),
    BOND_PAIRING(Path.ORBITALS),
    CAVITY(Path.ORBITALS),
    FREE(Path.UNITARY),
    FREE_PAIRED(Path.UNITARY),
    FREE_GRID(Path.UNITARY),
    SUBLATTICES(Path.PHASES);

    /** How the name of each path starts. */
    private interface Path {
        String PHASES = "split steps with density";
        /** Small systems with pairs take whichever of two paths is cheaper. */
        String PAIRS = "split steps with pair|orbital";

        String DENSE = "dense";
        String ORBITALS = "orbital";
        String UNITARY = "one unitary";
    }

    private final String path;

    Structure(String path) {
        this.path = path;
    }

    String path() {
        return path;
    }

    boolean hasPairs() {
        return path.equals(Path.PAIRS);
    }

    /** Whether rounding is measured on this path, which single precision needs. */
    boolean isCalibrated() {
        return !path.equals(Path.UNITARY);
    }

    private static Operator grid(int lx, int ly, UnaryOperator<Operator> alongX) {
        return alongX.apply(Problems.sum(lx * ly, a -> create(a).times(annihilate(a - a % lx + (a + 1) % lx))))
                .plusAdjoint()
                .plus(Problems.sum(lx * (ly - 1), a -> hop(a, a + lx).times(-0.7)));
    }

    private static Operator densities(Random random, int modes) {
        return Problems.sum(
                modes,
                a -> number(a)
                        .times(number(random.nextInt(modes)))
                        .times(2 * random.nextDouble())
                        .plus(number(a).times(random.nextDouble())));
    }

    private static Operator graph(Random random, int modes) {
        return Problems.sum(
                        2 * modes,
                        k -> create(k % modes)
                                .times(annihilate(random.nextInt(modes)))
                                .times(Randoms.complex(random)))
                .plusAdjoint();
    }

    private static Operator longRange(int lx, int ly) {
        return Problems.sum(lx * ly * lx * ly, k -> {
            int a = k % (lx * ly);
            int b = k / (lx * ly);
            return a < b ? hop(a, b).times(-1 / Math.hypot(a % lx - b % lx, a / lx - b / lx)) : Operator.ZERO;
        });
    }

    private Operator hamiltonian(Random random) {
        double frequency = 1 + random.nextDouble();
        Drive wave = Drive.of(time -> Math.sin(frequency * time));
        return switch (this) {
            case GRID ->
                grid(3 + random.nextInt(4), 4, x -> x)
                        .plus(densities(random, 12).times(wave));
            case LONG_RING -> Problems.ring(40).plus(densities(random, 40));
            case LONG_RANGE -> longRange(5 + random.nextInt(2), 5).plus(densities(random, 25));
            case GRAPH -> graph(random, 14).plus(densities(random, 14));
            case PEIERLS ->
                grid(4, 3, x -> x.timesPhase(wave)).plus(densities(random, 12).times(wave));
            case DRIVEN_GRAPH ->
                graph(random, 52)
                        .timesPhase(wave)
                        .plusAdjoint()
                        .plus(graph(random, 52))
                        .plus(densities(random, 52));
            case PROTOCOL ->
                Protocol.of(Problems.hubbard(4, 2), 0.4)
                        .then(Protocol.of(graph(random, 8).plus(densities(random, 8)), 1))
                        .hamiltonian();
            case PAIRED ->
                Problems.ring(7)
                        .plus(Problems.sum(
                                        6, a -> create(a).times(create(a + 1)).times(Randoms.complex(random)))
                                .plusAdjoint())
                        .plus(densities(random, 7));
            case CONVERSION ->
                Problems.hubbard(4, 1)
                        .plus(Problems.sum(
                                4,
                                i -> Operator.annihilateBoson(i)
                                        .times(create(2 * i))
                                        .times(create(2 * i + 1))
                                        .times(Randoms.complex(random))
                                        .plusAdjoint()
                                        .plus(Operator.bosonNumber(i).times(wave))));
            case HOLSTEIN ->
                Problems.ring(5)
                        .plus(Problems.sum(
                                5,
                                i -> Operator.createBoson(i)
                                        .times(number(i).plus(Operator.annihilateBoson((i + 1) % 5)))
                                        .times(Randoms.complex(random))
                                        .plusAdjoint()
                                        .plus(Operator.bosonNumber(i))));
            case ON_SITE_EXCHANGE, ON_SITE_PAIRING -> Problems.hubbard(4, 1 + random.nextDouble());
            case DENSE ->
                new Fock(5)
                        .hermitian(
                                random,
                                IntStream.range(0, 40).map(k -> k < 8 ? 2 : 4).toArray())
                        .operator()
                        .plus(Problems.ring(5).times(number(0)).plusAdjoint().times(wave));
            case DENSE_RHO ->
                graph(random, 7).times(graph(random, 7)).plusAdjoint().times(0.3);
            default -> sparse(random, wave);
        };
    }

    private Operator sparse(Random random, Drive wave) {
        return switch (this) {
            case BOND_EXCHANGE, BOND_PAIRING ->
                Problems.ring(9)
                        .plus(densities(random, 9))
                        .plus(Problems.sum(
                                        7,
                                        a -> create(a)
                                                .times(annihilate(a + 1))
                                                .times(number(a + 2))
                                                .times(Randoms.complex(random)))
                                .plusAdjoint()
                                .times(wave));
            case BOND_PHONONS ->
                Problems.sum(
                        5,
                        a -> Operator.createBoson(a)
                                .times(Randoms.complex(random))
                                .plusAdjoint()
                                .plus(Operator.constant(1))
                                .times(hop(a, a + 1))
                                .plus(Operator.bosonNumber(a)));
            case BOSE_FERMI ->
                Problems.ring(4)
                        .plus(Problems.sum(
                                4,
                                a -> Operator.createBoson(a)
                                        .times(Operator.annihilateBoson((a + 1) % 4))
                                        .times(hop(a, (a + 1) % 4).times(0.2).plus(Operator.constant(1)))
                                        .plusAdjoint()
                                        .plus(Operator.bosonNumber(a)
                                                .times(number(a)
                                                        .plus(Operator.bosonNumber(a)
                                                                .times(0.2))))));
            case CAVITY ->
                Operator.bosonNumber(0)
                        .plus(Problems.sum(
                                5,
                                a -> create(2 * a)
                                        .times(annihilate(2 * a + 1))
                                        .times(Operator.annihilateBoson(0))
                                        .times(Randoms.complex(random))
                                        .plusAdjoint()
                                        .plus(number(2 * a))));
            case FREE ->
                graph(random, 14)
                        .times(20)
                        .plus(Problems.sum(16, a -> number(a).times(random.nextDouble())))
                        .plus(Operator.bosonNumber(0));
            case FREE_PAIRED ->
                graph(random, 6)
                        .plus(create(0)
                                .times(create(3))
                                .times(Randoms.complex(random))
                                .plusAdjoint())
                        .plus(number(2));
            case SUBLATTICES ->
                Problems.sum(
                                60,
                                k -> create(2 * random.nextInt(20))
                                        .times(annihilate(2 * random.nextInt(20) + 1))
                                        .times(k % 5 == 0 ? Randoms.complex(random) : Complex.ONE)
                                        .times(k % 25 == 0 ? wave : Drive.ONE))
                        .plusAdjoint()
                        .plus(densities(random, 40));
            default -> grid(5, 4, x -> x).plus(Problems.sum(20, Operator::number));
        };
    }

    Simulation simulation(Random random) {
        Operator hamiltonian = hamiltonian(random);
        int modes = hamiltonian.modes();
        InitialState state = switch (random.nextInt(3)) {
            case 0 -> Randoms.fock(random, modes);
            case 1 -> InitialState.fock(modes, IntStream.range(2, modes).toArray());
            default -> InitialState.independent(random.doubles(modes).toArray());
        };
        Decoupling decoupling = switch (this) {
            case ON_SITE_EXCHANGE -> new Decoupling(0.5, 0.5, 0);
            case ON_SITE_PAIRING, BOND_PAIRING -> Decoupling.PAIRING;
            case DENSE -> Randoms.decoupling(random);
            default -> Decoupling.DIRECT;
        };
        return Simulation.of(hamiltonian)
                .decoupling(decoupling)
                .from(state.withCoherentBosons(Stream.generate(() -> Randoms.complex(random))
                        .limit(hamiltonian.bosons())
                        .toArray(Complex[]::new)))
                .at(0, 0.013, 0.3 + random.nextDouble() / 4, 1.1)
                .seed(random.nextLong());
    }
}
