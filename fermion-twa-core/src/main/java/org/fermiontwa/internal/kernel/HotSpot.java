package org.fermiontwa.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What the running JVM says of itself. */
final class HotSpot {
    private HotSpot() {}

    /** Why vector code would be emulated here, at a tenth of the speed of plain loops or far less. */
    static Optional<String> obstacleToVectors() {
        if (is("UseFMA", "false")) {
            return Optional.of("this processor or JVM has no fused multiply-add");
        }
        boolean stopsEarly = is("TieredCompilation", "true")
                && !option("TieredStopAtLevel").orElse("4").equals("4");
        if (stopsEarly || is("UseCompiler", "false") || is("CompilationMode", "quick-only")) {
            return Optional.of("the optimising compiler is off; drop -Xint or -XX:TieredStopAtLevel");
        }
        return Optional.empty();
    }

    private static boolean is(String name, String value) {
        return option(name).filter(value::equals).isPresent();
    }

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
