package org.fermiontwa.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;

/** The checked-in {@link Signatures} of a module. Lines are only ever added to it. */
record ApiFile(Path path) {
    static final String COMMAND =
            "mvn -P spark test -Dtest=PublicApiTest -Dsurefire.failIfNoSpecifiedTests=false -Dapi.record";

    /** Fails if a recorded line no longer holds, and returns the lines that are not recorded yet. */
    List<String> check(SortedSet<String> current) throws IOException {
        List<String> recorded = Files.readAllLines(path).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        List<String> lost =
                recorded.stream().filter(line -> !current.contains(line)).toList();
        List<String> added =
                current.stream().filter(line -> !recorded.contains(line)).toList();
        if (!lost.isEmpty()) {
            throw new AssertionError("Users' programs would break. Restore these lines of " + path + ":\n  "
                    + String.join("\n  ", lost) + "\nNew or changed are:\n  " + String.join("\n  ", added));
        }
        return added;
    }

    /** Adds the new lines, unless a recorded one would be lost. */
    void record(SortedSet<String> current) throws IOException {
        check(current);
        Files.writeString(
                path,
                "# The public API. The build fails if a line stops being true. To add what is new:\n# " + COMMAND + "\n"
                        + String.join("\n", current) + "\n");
    }
}
