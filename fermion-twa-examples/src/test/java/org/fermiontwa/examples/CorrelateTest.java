package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.examples.plot.Spectrum;
import org.fermiontwa.io.ResultFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrelateTest {
    @TempDir
    Path folder;

    /** One fermion on a free ring of 6 can only be lifted from k = 0 to q, which at q = 2π/3 costs 3 J. */
    @Test
    void theStructureFactorOfAFreeRingHasItsOneLine() throws IOException {
        Jar jar = Jar.run(
                "correlate --size 6 --periodic --u 0 --filled 1 --source 4 --times 0:12:0.2 --trajectories 2000",
                folder);
        assertThat(jar.status()).as(jar.err()).isZero();
        assertThat(folder.resolve("structure-factor.png")).isNotEmptyFile();
        Result result = ResultFiles.load(folder.resolve("results.npz"));
        Spectrum spectrum = new Spectrum(new int[] {6}, 4, 5);
        // The line has the weight 1/6, and the window integrates to 12.
        assertThat(spectrum.at(result, new int[] {2}, 3)).isCloseTo(2, within(0.2));
        assertThat(spectrum.at(result, new int[] {2}, -3)).isCloseTo(0, within(0.2));
        assertThat(spectrum.at(result, new int[] {2}, 1)).isCloseTo(0, within(0.2));
    }

    @Test
    void aSourceOutsideTheLatticeIsRefused() {
        Jar jar = Jar.run("correlate --size 6 --source 6", folder);
        assertThat(jar.status()).isEqualTo(2);
        assertThat(jar.err()).contains("--source 6 is no site");
    }
}
