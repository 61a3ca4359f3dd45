package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.io.OperatorFile.Symmetry;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.testing.Randoms;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class FcidumpSymmetryTest {
    private static final Predicate<int[]> ALL = n -> true;
    private static final Predicate<int[]> SORTED_PAIRS = n -> n[0] >= n[1] && n[2] >= n[3];
    private static final Predicate<int[]> ONE_OF_EIGHT = SORTED_PAIRS.and(n -> 9 * n[0] + n[1] >= 9 * n[2] + n[3]);
    private static final Predicate<int[]> ONE_OF_EIGHT_UPWARDS =
            n -> n[0] <= n[1] && n[2] <= n[3] && 9 * n[0] + n[1] <= 9 * n[2] + n[3];
    private static final Predicate<int[]> ONE_ELECTRON_FIRST = n -> 9 * n[0] + n[1] >= 9 * n[2] + n[3];

    /** Orbitals with whole amplitudes on three sites, and a contact interaction: all sums are exact. */
    private record Contact(Complex[][] orbitals) {
        static Contact random(Random random, boolean complex) {
            return new Contact(IntStream.range(0, 2 + random.nextInt(3))
                    .mapToObj(orbital -> IntStream.range(0, 3)
                            .mapToObj(site -> new Complex(random.nextInt(5) - 2, complex ? random.nextInt(5) - 2 : 0))
                            .toArray(Complex[]::new))
                    .toArray(Complex[][]::new));
        }

        Complex density(int i, int j, int site) {
            return orbitals[i - 1][site].conjugate().multiply(orbitals[j - 1][site]);
        }

        /** With a term between sites 0 and 1, so that equal spins interact too. */
        Complex twoBody(int[] n) {
            return IntStream.range(0, 3)
                    .mapToObj(site -> density(n[0], n[1], site).multiply(density(n[2], n[3], site < 2 ? 1 - site : 2)))
                    .reduce(Complex.ZERO, Complex::add);
        }

        Operator hamiltonian() {
            Operator.Builder sum = Operator.builder().add(Operator.constant(3));
            for (int[] n : Molecules.indices(orbitals.length, ALL)) {
                for (int s = 0; s < 2; s++) {
                    if (n[2] == 1 && n[3] == 1) {
                        sum.addOneBody(2 * n[0] - 2 + s, 2 * n[1] - 2 + s, density(n[0], n[1], 0));
                    }
                    for (int t = 0; t < 2; t++) {
                        sum.addTwoBody(
                                2 * n[0] - 2 + s,
                                2 * n[2] - 2 + t,
                                2 * n[3] - 2 + t,
                                2 * n[1] - 2 + s,
                                twoBody(n).multiply(0.5));
                    }
                }
            }
            return sum.build();
        }

        String text(Predicate<int[]> listed, String format, Random random) {
            List<String> lines = new ArrayList<>();
            for (int[] n : Molecules.indices(orbitals.length, ALL)) {
                if (listed.test(n) && twoBody(n).norm() > 0) {
                    lines.add(Molecules.line(number(format, twoBody(n)), n));
                }
                if (n[2] == 1 && n[3] == 1 && n[0] >= n[1]) {
                    lines.add(Molecules.line(number(format, density(n[0], n[1], 0)), n[0], n[1], 0, 0));
                }
            }
            Collections.shuffle(lines, random);
            return "&FCI NORB=" + orbitals.length + " /\n" + String.join("", lines)
                    + Molecules.line(number(format, new Complex(3)), 0, 0, 0, 0);
        }

        private static String number(String format, Complex value) {
            return String.format(format, value.getReal(), value.getImaginary());
        }
    }

    @Property(tries = 40, seed = "1")
    void realOrbitalsNeedNoArgumentHoweverProgramsListThem(@ForAll long seed) throws IOException {
        Random random = Randoms.from(seed);
        Contact molecule = Contact.random(random, false);
        for (Predicate<int[]> listed :
                List.of(ALL, SORTED_PAIRS, ONE_OF_EIGHT, ONE_OF_EIGHT_UPWARDS, ONE_ELECTRON_FIRST)) {
            OperatorFile file = OperatorFile.parse(molecule.text(listed, "%s", random));
            assertThat(file.operator()).isEqualTo(molecule.hamiltonian());
            assertThat(file.warnings()).isEmpty();
        }
    }

    @Property(tries = 40, seed = "2")
    void complexValuesAreReadInBothNotations(@ForAll long seed) throws IOException {
        Random random = Randoms.from(seed);
        Contact molecule = Contact.random(random, true);
        for (Predicate<int[]> listed : List.of(ALL, ONE_ELECTRON_FIRST, n -> n[0] >= n[1])) {
            for (String format : List.of("(%s,%s)", "( %s , %s )", "%s %s")) {
                assertThat(OperatorFile.parse(molecule.text(listed, format, random))
                                .operator())
                        .isEqualTo(molecule.hamiltonian());
            }
        }
    }

    @Test
    void bracketedRealValuesAreRead() throws IOException {
        assertThat(Molecules.groundEnergy(Molecules.read("complex-values"))).isCloseTo(-1.5, within(1e-12));
    }

    @Test
    void orbitalsThatConserveTheirLzAreComplex() throws IOException {
        assertThat(Molecules.groundEnergy(Molecules.read("fourfold-Lz"))).isCloseTo(-1.5, within(1e-10));
    }

    @Test
    void realOrbitalsMayCarryLzLabels() throws IOException {
        assertThat(OperatorFile.parse(FcidumpTest.SAMPLE.replace("ISYM=1", "SYMLZ=0,1"))
                        .operator())
                .isEqualTo(OperatorFile.parse(FcidumpTest.SAMPLE).operator());
    }

    @Test
    void planeWavesAreRefusedUntilTheUserChooses() throws IOException {
        assertThatThrownBy(() -> Molecules.read("fourfold-momentum"))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContainingAll("line 6", "(1 2|2 1)", "OperatorFile.Symmetry", "--symmetry");
        OperatorFile file = OperatorFile.read(Molecules.path("fourfold-momentum"), Symmetry.FOURFOLD);
        // Two fermions at total momentum 0 solve 1 = 1/(E + 4) + 2/(E - 2).
        assertThat(Molecules.groundEnergy(file)).isCloseTo((1 - Math.sqrt(57)) / 2, within(1e-10));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void aDoubtfulListingIsReadAsRealWithAWarning() throws IOException {
        String unlabelled = Files.readString(Molecules.path("fourfold-Lz")).replace("SYMLZ", "OTHER");
        OperatorFile chosen = OperatorFile.parse(unlabelled, Symmetry.EIGHTFOLD);
        assertThat(chosen.warnings()).isEmpty();
        assertThat(OperatorFile.parse(unlabelled).operator()).isEqualTo(chosen.operator());
        assertThat(OperatorFile.parse(unlabelled).warnings())
                .singleElement()
                .asString()
                .contains("(1 2|2 1) is listed and (2 1|2 1) is not", "--symmetry");
    }

    @Test
    void whatNoSymmetryOrNotTheChosenOneAllowsIsRefused() throws IOException {
        String unequal = "&FCI NORB=2 /\n0.2 2 1 2 1\n0.3 2 1 1 2\n";
        assertThatThrownBy(() -> OperatorFile.parse(unequal)).hasMessageContainingAll("line 3", "line 2", "fourfold");
        assertThat(OperatorFile.parse(unequal, Symmetry.FOURFOLD).operator().isHermitian())
                .isTrue();
        assertThatThrownBy(() -> OperatorFile.parse("&FCI NORB=2 /\n(0.2, 0) 2 1 2 1"))
                .hasMessageContainingAll("line 2", "fourfold");
        assertThatThrownBy(() -> OperatorFile.parse("&FCI NORB=2 /\n(0, 1) 2 1 2 1", Symmetry.EIGHTFOLD))
                .hasMessageContaining("real orbitals cannot");
        assertThatThrownBy(() -> OperatorFile.parse("&FCI NORB=2 /\n(0, 1) 2 1 1 2"))
                .hasMessageContaining("must be real");
        assertThatThrownBy(() -> OperatorFile.parse("&FCI NORB=2 /\n(0, 1) 2 1 0 0\n(0, 1) 1 2 0 0"))
                .hasMessageContainingAll("line 3", "Hermitian");
    }
}
