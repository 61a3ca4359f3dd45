package org.fermiontwa.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What the running JVM says of itself. */
final class HotSpot {
    private HotSpot() {}

    /** A HotSpot option, if this JVM has it. */
    static Optional<String> option(String name) {
        try {
            return Optional.of(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption(name)
                    .getValue());
        } catch (RuntimeException | LinkageError notHotSpot) {
            return Optional.empty();
        }
    }
}
