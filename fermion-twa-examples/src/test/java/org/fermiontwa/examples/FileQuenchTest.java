package org.fermiontwa.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileQuenchTest {
    @Test
    void theSymmetryCanBeChosenAndTheLowestOrbitalIsFilled(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("exchange.fcidump"), """
                &FCI NORB=2, NELEC=2 /
                0.5 1 2 2 1
                0.5 2 1 1 2
                1e-5 1 1 0 0
                0 0 0 0 0
                """);
        String command = "quench " + file + " --methods exact --times 0,1";
        Jar undecided = Jar.run(command, folder);
        assertThat(undecided.status()).isEqualTo(2);
        assertThat(undecided.err()).contains("--symmetry");
        // Only real orbitals let the exchange integral move the pair out of orbital 2.
        List<String> secondOrbital = List.of("exact", "n", "2", "1.0");
        assertThat(Jar.results(command + " --symmetry fourfold", folder).get(secondOrbital)[0])
                .isCloseTo(1, within(1e-8));
        assertThat(Jar.results(command + " --symmetry eightfold", folder).get(secondOrbital)[0])
                .isCloseTo(Math.pow(Math.cos(0.5), 2), within(1e-8));
    }
}
