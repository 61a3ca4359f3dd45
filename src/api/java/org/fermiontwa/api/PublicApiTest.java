package org.fermiontwa.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;

/** Runs in every module that has an api.txt. */
class PublicApiTest {
    @Test
    void everythingRecordedStillHolds() throws IOException, ReflectiveOperationException {
        ApiFile file = new ApiFile(Path.of("api.txt").toAbsolutePath());
        SortedSet<String> current =
                Signatures.of(Path.of("target", "classes"), getClass().getClassLoader());
        List<String> added = file.check(current);
        if (Boolean.getBoolean("api.record")) {
            file.record(current);
        } else if (!added.isEmpty()) {
            System.out.println("New API, which is unguarded until you run " + ApiFile.COMMAND + "\n  "
                    + String.join("\n  ", added));
        }
    }
}
