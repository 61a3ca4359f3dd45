package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.testing.Fock;
import org.fermiontwa.testing.Problems;
import org.fermiontwa.testing.Randoms;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenFermionTextTest {
    static final String SAMPLE = """
            FermionOperator:
            (1-2j) [0^ 1] +
            2.3 [1^ 0] +
            -2j [2^ 1] +
            0 [3^ 3] +
            1e-9 [0^ 0] +
            [1^ 1] +
            0.5 []
            """;

    @Test
    void everyFormOfCoefficientIsReadAndSurvivesWriting(@TempDir Path folder) throws IOException {
        Operator expected = Operator.builder()
                .addOneBody(0, 1, new Complex(1, -2))
                .addOneBody(1, 0, new Complex(2.3))
                .addOneBody(2, 1, new Complex(0, -2))
                .addOneBody(0, 0, new Complex(1e-9))
                .addOneBody(1, 1, Complex.ONE)
                .add(Operator.constant(0.5))
                .build();
        assertThat(OperatorFile.parse(SAMPLE).operator()).isEqualTo(expected);
        for (Operator operator :
                List.of(expected, Operator.ZERO, Problems.syk8().times(Math.PI))) {
            OperatorFile.write(operator, folder.resolve("h.txt"));
            assertThat(OperatorFile.read(folder.resolve("h.txt")).operator()).isEqualTo(operator);
        }
    }

    @Property(tries = 200, seed = "1")
    void anyOperatorReadsBackEqual(@ForAll long seed, @ForAll @IntRange(min = -250, max = 250) int exponent)
            throws IOException {
        Operator operator = new Fock(3)
                .hermitian(Randoms.from(seed), 0, 1, 2, 3, 4)
                .operator()
                .times(Math.pow(10, exponent));
        assertThat(OperatorFile.parse(operator.toString()).operator()).isEqualTo(operator);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,5 [0^ 1]|decimal point", "nan [0^ 1]|not a coefficient", "1e999 [0^ 1]|too large",
                        "1 [0^ 1|never closed",
                "1 [2000000000^ 0]|past the limit", "1 [99999999999999999999^ 0]|past the limit",
                        "1 [-1^ 0]|not an index", "1 [X0 Y1]|not an index",
                "1 [0^] [1]|product", "1 [0^ 1] +|cut short", "2.5|not followed by a term",
                        "1+2j [0^ 1]|not a coefficient",
                "1 [0 0^ 1 1^ 2 2^ 3 3^ 4 4^ 5 5^ 6 6^]|12 factors"
            })
    void faultsAreNamedWithTheirLine(String line, String cause) {
        assertThatThrownBy(() -> OperatorFile.parse("1 [0^ 0]\n\n" + line))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContainingAll("line 3", cause);
    }

    @Test
    void otherContentsAreRefused() {
        assertThatThrownBy(() -> OperatorFile.parse(" \n")).hasMessageContaining("no terms");
        assertThatThrownBy(() -> OperatorFile.parse("BosonOperator:\n1 [0^ 0]")).hasMessageContaining("BosonOperator");
    }

    @Test
    void speciesSurviveWriting(@TempDir Path folder) throws IOException {
        Operator exchange = Operator.hop(0, 1).times(Operator.hop(2, 3)).withSpecies(0, 1, 0, 1);
        OperatorFile.write(exchange, folder.resolve("h.txt"));
        assertThat(OperatorAccess.unwrap(
                                OperatorFile.read(folder.resolve("h.txt")).operator())
                        .species())
                .containsExactly(0, 1, 0, 1);
        for (String line : List.of("0", "up down", "0 1 # species = 1 0", "0 1\n#SPECIES=0,0", "0 99999999999")) {
            assertThatThrownBy(() -> OperatorFile.parse("[1^ 1]\n# species = " + line))
                    .isInstanceOf(FileFormatException.class)
                    .hasMessageContaining("line ");
        }
    }
}
