package org.fermiontwa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.fermiontwa.phasespace.PhasePoint;
import org.fermiontwa.phasespace.PhaseSpace;
import org.fermiontwa.state.InitialState;
import org.fermiontwa.testing.Randoms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FcidumpReferenceTest {
    private static final int ORBITALS = 7;

    private static int[] filledModes(OperatorFile file) {
        InitialState state = file.referenceState().orElseThrow();
        PhasePoint mean = state.mean(PhaseSpace.rho(state.modes()));
        return IntStream.range(0, state.modes())
                .filter(mode -> mean.occupation(mode) > 0.5)
                .toArray();
    }

    @Test
    void orbitalsSortedBySymmetryAreFilledFromTheLowest() throws IOException {
        OperatorFile file = Molecules.read("sorted-by-symmetry");
        assertThat(Molecules.energy(file.operator(), file.referenceState().orElseThrow()))
                .isCloseTo(-6, within(1e-12));
    }

    /** The levels are -2, 1, -1 and 3. Where the header or the orbital energies say otherwise, they count. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "NELEC=2||[0, 1]|",
                "NELEC=4||[0, 1, 4, 5]|lowest determinant found, and fills orbitals 1, 3",
                "NELEC=3,MS2=-1||[0, 1, 5]|1, 3 (singly)",
                "NELEC=2,MS2=+2||[0, 4]|1 (singly), 3 (singly)",
                "NELEC=0||[]|",
                "NELEC=8||[0, 1, 2, 3, 4, 5, 6, 7]|",
                "NELEC=4,ORBSYM=2*1,2*2,OCC=0,2||[4, 5, 6, 7]|",
                "NELEC=3,MS2=1,ORBSYM=1,1,2,2,OCC=1,1,0,0,CLOSED=0,1,0,0||[0, 4, 5]|",
                "NELEC=2,ORBSYM=1,1,2,2,OCC=1,0|0 -1 2 3|[2, 3]|",
                "NELEC=4,ORBSYM=1,1,2,2,OCC=2,2,CLOSED=1,0||[0, 1, 4, 5]|lowest determinant",
                "NELEC=4,ORBSYM=A1,A1,B2,B2,OCC=0,2||[0, 1, 4, 5]|lowest determinant",
                "NELEC=4|5 -1 4 -3|[2, 3, 6, 7]|",
                "NELEC=3|5 -1 4 -3|[2, 6, 7]|",
                "NELEC=4|0 0 0 0|[0, 1, 4, 5]|lowest determinant",
                "NELEC=4|-9 -8|[0, 1, 4, 5]|lowest determinant"
            })
    void occupationsComeFirstThenEnergiesThenTheSearch(String keys, String energies, String modes, String warning)
            throws IOException {
        StringBuilder text =
                new StringBuilder("&FCI NORB=4," + keys + " /\n-2 1 1 0 0\n1 2 2 0 0\n-1 3 3 0 0\n3 4 4 0 0\n");
        String[] levels = energies == null ? new String[0] : energies.split(" ");
        for (int k = 0; k < levels.length; k++) {
            text.append(Molecules.line(levels[k], k + 1, 0, 0, 0));
        }
        OperatorFile file = OperatorFile.parse(text + "0 0 0 0 0");
        assertThat(IntStream.of(filledModes(file)).boxed().toList()).hasToString(modes);
        assertThat(file.warnings()).hasSize(warning == null ? 0 : 1).allMatch(given -> given.contains(warning));
    }

    @Test
    void equalDeterminantsLeaveTheFirstOrbitalsFilledWithAWarning() throws IOException {
        OperatorFile sites = OperatorFile.parse("&FCI NORB=2,NELEC=2 /\n4 1 1 1 1\n4 2 2 2 2\n-1 2 1 0 0\n0 0 0 0 0");
        assertThat(filledModes(sites)).containsExactly(0, 1);
        assertThat(sites.warnings()).singleElement().asString().contains("equally low", "--occupied");
    }

    @Property(tries = 150, seed = "1")
    void theSearchFindsTheLowestOfAllRestrictedDeterminants(@ForAll long seed) throws IOException {
        Random random = Randoms.from(seed);
        double[][] coulomb = new double[ORBITALS][ORBITALS];
        double[][] exchange = new double[ORBITALS][ORBITALS];
        double[] levels = random.doubles(ORBITALS, -2, 0).toArray();
        int down = random.nextInt(4);
        int up = down + random.nextInt(4);
        StringBuilder text = new StringBuilder("&FCI NORB=7,NELEC=" + (up + down) + ",MS2=" + (up - down) + " /\n");
        for (int p = 0; p < ORBITALS; p++) {
            for (int q = 0; q <= p; q++) {
                coulomb[p][q] = random.nextDouble();
                exchange[p][q] = p == q ? coulomb[p][p] : coulomb[p][q] * random.nextDouble();
                text.append(Molecules.line(coulomb[p][q], p + 1, p + 1, q + 1, q + 1))
                        .append(Molecules.line(exchange[p][q], p + 1, q + 1, p + 1, q + 1));
            }
            text.append(Molecules.line(levels[p], p + 1, p + 1, 0, 0));
        }
        double lowest = IntStream.range(0, 1 << 2 * ORBITALS)
                .filter(bits -> Integer.bitCount(bits & 0x5555) == up
                        && Integer.bitCount(bits & 0xAAAA) == down
                        && ((bits & 0xAAAA) >> 1 & ~bits) == 0)
                .mapToObj(bits -> IntStream.range(0, 2 * ORBITALS)
                        .filter(mode -> (bits >> mode & 1) == 1)
                        .toArray())
                .mapToDouble(modes -> slaterCondon(modes, levels, coulomb, exchange))
                .min()
                .orElseThrow();
        assertThat(slaterCondon(filledModes(OperatorFile.parse(text.toString())), levels, coulomb, exchange))
                .isCloseTo(lowest, within(1e-12));
    }

    private static double slaterCondon(int[] modes, double[] levels, double[][] coulomb, double[][] exchange) {
        double energy = 0;
        for (int a : modes) {
            energy += levels[a / 2];
            for (int b : modes) {
                energy += b < a ? coulomb[a / 2][b / 2] - (a % 2 == b % 2 ? exchange[a / 2][b / 2] : 0) : 0;
            }
        }
        return energy;
    }
}
