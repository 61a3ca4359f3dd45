package org.fermiontwa.internal.kernel;

import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The vector kernels are linked on first use, so a JVM without their module never loads them. */
final class KernelChoice {
    static final Kernels BEST = choose();

    private KernelChoice() {}

    private static Kernels choose() {
        Logger log = LoggerFactory.getLogger(Kernels.class);
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            log.warn("Using plain loops. For several times the speed, start Java with --add-modules"
                    + " jdk.incubator.vector");
            return Kernels.plain();
        }
        Optional<String> obstacle = HotSpot.obstacleToVectors();
        if (obstacle.isPresent()) {
            log.warn("Using plain loops, because {}", obstacle.get());
            return Kernels.plain();
        }
        try {
            return DoubleVectorStore.KERNELS;
        } catch (LinkageError e) {
            log.warn("Using plain loops, because the vector kernels did not load", e);
            return Kernels.plain();
        }
    }
}
