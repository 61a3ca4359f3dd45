package org.fermiontwa.dynamics.internal;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fermiontwa.internal.Lazy;
import org.fermiontwa.internal.kernel.Arena;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.state.internal.Start;

/** Lends workers to threads. A worker holds much memory, so idle ones are kept; one that failed is not. Thread-safe. */
final class WorkerPool<P> {
    /** Beside its arena, a batch holds a saved state or the values that it observes. */
    private static final double BYTES_PER_ARENA_BYTE = 1.5;

    private final Cores cores;
    private final Supplier<Integrator.Worker<P>> maker;
    private final Queue<Integrator.Worker<P>> idle = new ConcurrentLinkedQueue<>();
    private final Lazy<Size> size;

    private record Size(int batchSize, double bytes) {}

    WorkerPool(Integrator<P> integrator, Start start, long count, Kernels kernels, Cores cores) {
        this.cores = cores;
        maker = () -> integrator.worker(start, count, new Arena(kernels));
        size = new Lazy<>(() -> {
            Arena arena = new Arena(kernels);
            Integrator.Worker<P> first = integrator.worker(start, count, arena);
            idle.add(first);
            return new Size(first.batchSize(), BYTES_PER_ARENA_BYTE * arena.bytes());
        });
    }

    int batchSize() {
        return size.get().batchSize;
    }

    <T> T use(Function<Integrator.Worker<P>, T> work) {
        return cores.occupy(size.get().bytes, () -> {
            Integrator.Worker<P> worker = Objects.requireNonNullElseGet(idle.poll(), maker);
            T value = work.apply(worker);
            idle.add(worker);
            return value;
        });
    }
}
