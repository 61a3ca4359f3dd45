package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenCommandsTest {
    @TempDir
    Path folder;

    /**
     * The steady state of a free chain with hopping 1, full and empty reservoirs at the rate Γ and dephasing at γ, has
     * the current j = 1/(2/Γ + Γ/2 + (L − 1)γ/2), and the density j/Γ on its last site.
     */
    @Test
    void theCurrentOfAFreeChainReachesItsClosedForm() throws IOException {
        Map<List<String>, double[]> rows = Jar.results(
                "transport --sites 3 --rate 1.5 --dephasing 0.5 --times 15 --methods ftwa,mean-field --antithetic"
                        + " --trajectories 200",
                folder);
        double current = 1 / (2 / 1.5 + 1.5 / 2 + 0.5);
        assertThat(rows.get(List.of("mean-field", "current", "1", "15.0"))[0]).isCloseTo(current, within(1e-3));
        assertThat(rows.get(List.of("mean-field", "n", "2", "15.0"))[0]).isCloseTo(current / 1.5, within(1e-3));
        double[] sampled = rows.get(List.of("ftwa", "current", "1", "15.0"));
        assertThat(sampled[0]).isCloseTo(current, within(4.5 * sampled[1]));
    }

    /** Dephasing at 4 damps a bond critically, so its imbalance is (1 + 2t) exp(−2t), times what is not lost. */
    @Test
    void hubbardAndDisorderTakeLossAndDephasing() throws IOException {
        String dimer = " --size 2 --u 0 --times 1 --methods mean-field --dephasing 4 --loss 0.5";
        double imbalance = Math.exp(-0.5) * 3 * Math.exp(-2);
        assertThat(Jar.results("hubbard --up 0" + dimer, folder).get(List.of("mean-field", "n_up", "0", "1.0"))[0])
                .isCloseTo((Math.exp(-0.5) + imbalance) / 2, within(1e-5));
        assertThat(Jar.results("disorder --width 0 --trajectories 4" + dimer, folder)
                        .get(List.of("mean-field", "imbalance", "0", "1.0"))[0])
                .isCloseTo(imbalance, within(1e-5));
    }

    @Test
    void aNegativeRateIsRefusedByItsOption() {
        Jar jar = Jar.run("hubbard --loss -1", folder);
        assertThat(jar.status()).isEqualTo(2);
        assertThat(jar.err()).contains("--loss is -1");
    }
}
