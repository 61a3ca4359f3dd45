package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.exact.ExactSolver;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FcidumpTest {
    static final String SAMPLE = """
            &FCI NORB=2,NELEC=2,MS2=0,
             ORBSYM=1,1,
             ISYM=1,
            /
            0.7 1 1 1 1
            0.6 1 1 2 2
            0.2 1 2 1 2
            0.8 2 2 2 2
            -1.2 1 1 0 0
            -0.5 2 2 0 0
            0.001 0 0 0 0
            """;

    @Test
    void twoOrbitalsGiveTheEnergiesOfTheirTwoByTwoProblem() throws IOException {
        OperatorFile file = OperatorFile.parse(SAMPLE);
        Simulation simulation = Simulation.of(file.operator())
                .from(file.referenceState().orElseThrow())
                .observe("e", Observable.energy())
                .at(0);
        double lower = 2 * -1.2 + 0.7 + 0.001;
        double upper = 2 * -0.5 + 0.8 + 0.001;
        assertThat(ExactSolver.of(simulation).run().get("e").mean(0, 0)).isCloseTo(lower, within(1e-13));
        assertThat(ExactSolver.of(simulation).groundEnergy())
                .isCloseTo((lower + upper) / 2 - Math.hypot((upper - lower) / 2, 0.2), within(1e-12));
        assertThat(ExactSolver.of(simulation.from(InitialState.fock(4, 0, 2))).groundEnergy())
                .isCloseTo(-1.7 + 0.6 - 0.2 + 0.001, within(1e-12));
    }

    @Test
    void anIntegralStandsForAllEightOfItsOrders() throws IOException {
        IntBinaryOperator spinOrbital = (orbital, spin) -> 2 * orbital + spin;
        IntFunction<Operator> hop = first -> Problems.sum(
                2, spin -> Operator.hop(spinOrbital.applyAsInt(first, spin), spinOrbital.applyAsInt(first + 1, spin)));
        assertThat(OperatorFile.parse("&FCI NORB=4 /\n3 2 1 3 4\n5 2 1 0 0").operator())
                .isEqualTo(hop.apply(0)
                        .times(hop.apply(2))
                        .times(3)
                        .plus(hop.apply(0).times(5)));
    }

    @Test
    void spellingsGiveTheSameHamiltonian() throws IOException {
        for (String variant : List.of(
                SAMPLE.replace("/", "&END"),
                SAMPLE.replace("/", "&END").toLowerCase(Locale.ROOT),
                SAMPLE.replace("0.001", "1.0D-3"),
                SAMPLE.replace("0.001", "1.0-003"),
                "H2 / STO-3G [1], 0.74 A\n# 9 1 1 1 1\n" + SAMPLE,
                SAMPLE.replace("\n", " ! NORB=7 / UHF=T\n"),
                SAMPLE.replace("ISYM=1", "BASIS='H2/STO-3G'"),
                SAMPLE.replace("ORBSYM=1,1", "ORBSYM=0,10,11"),
                SAMPLE.replace("ISYM=1", "IUHF=0, UHF=.FALSE."),
                SAMPLE + "-0.57 1 0 0 0\n0.67 2 0 0 0\n",
                SAMPLE + "0.6 2 2 1 1\n0.2 2 1 1 2\n0.2 1 2 2 1\n0.2 2 1 2 1\n")) {
            assertThat(OperatorFile.parse(variant).operator())
                    .isEqualTo(OperatorFile.parse(SAMPLE).operator());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"comment-first", "comment-in-header"})
    void commentsAreSkipped(String name) throws IOException {
        assertThat(Molecules.groundEnergy(Molecules.read(name))).isCloseTo(-1.5, within(1e-12));
        assertThat(Molecules.read(name).warnings()).isEmpty();
    }

    @Test
    void aFileCutAtAnyLineEndBringsAWarning() throws IOException {
        List<String> lines = SAMPLE.lines().toList();
        for (int kept = 5; kept < lines.size(); kept++) {
            assertThat(OperatorFile.parse(String.join("\n", lines.subList(0, kept)))
                            .warnings())
                    .anyMatch(warning -> warning.contains("looks cut short"));
        }
        assertThat(OperatorFile.parse("&FCI NORB=1 /\n1 0 0 0 0\n1 1 1 1 1").warnings())
                .anyMatch(warning -> warning.contains("without one-body terms"));
        assertThat(OperatorFile.parse(SAMPLE).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ISYM=1|IUHF=1|3|unrestricted",
                "ISYM=1|uhf=.true.|3|unrestricted",
                "0.8 2 2 2 2|0.8 3 3 2 2|8|unrestricted",
                "0.8 2 2 2 2|0.5 2 2 1 1|8|line 6",
                "0.8 2 2 2 2|0.8 0.1 2 2 2 2|8|one real value",
                "0.8|0,8|8|decimal point",
                "0.8 2 2 2 2|0.8 2 0 2 2|8|wrong place",
                "NORB=2|NORB=2000000000|1|past the limits",
                "&FCI|'0.1 2 1 1 1\n&FCI'|2|above this header",
                "&FCI|'0.1 [0^ 0]\n&FCI'|2|above this header",
                "NORB=2,|,|1|lacks NORB",
                "/|,|1|never ends"
            })
    void faultsAreNamedWithTheirLine(String good, String bad, int line, String cause) {
        assertThatThrownBy(() -> OperatorFile.parse(SAMPLE.replace(good, bad)))
                .isInstanceOf(FileFormatException.class)
                .hasMessageContainingAll("line " + line + ":", cause);
    }
}
