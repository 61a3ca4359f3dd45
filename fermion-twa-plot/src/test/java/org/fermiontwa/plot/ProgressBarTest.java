package org.fermiontwa.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void eachRunGetsOneLineWhetherItCompletesOrIsClosed() {
        PrintStream before = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try (ProgressBar bar = new ProgressBar("task")) {
            bar.settingUp("mapping", Duration.ofSeconds(1));
            bar.settingUp("calibration", Duration.ofSeconds(2));
            bar.update(0, 8);
            bar.update(4, 8);
            bar.update(8, 8);
            bar.update(8, 8);
            bar.update(0, 5);
            bar.update(2, 5);
        } finally {
            System.setErr(before);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8).split("\n"))
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("Setting up for 2 s: calibration"),
                        line -> assertThat(line).contains("task", "8/8"),
                        line -> assertThat(line).contains("task", "2/5"));
    }
}
