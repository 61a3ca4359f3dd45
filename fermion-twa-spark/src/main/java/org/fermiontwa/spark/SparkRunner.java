package org.fermiontwa.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.RunOptions;
import org.fermiontwa.ensemble.Simulation;
import scala.Tuple2;

/**
 * Runs an fTWA ensemble on a Spark cluster, and gives the local run's result up to rounding.
 *
 * <p>Each task computes a fixed range of trajectories from the seed alone, so retried and speculative tasks change
 * nothing. The executors merge their results, so the driver receives one however many tasks there are.
 *
 * <p>The simulation is sent by Java serialisation: its functions may capture only serialisable values. Executors use
 * the vector kernels if {@code spark.executor.extraJavaOptions} holds {@code --add-modules=jdk.incubator.vector}.
 * Immutable and thread-safe.
 */
public final class SparkRunner {
    /** The results that one task merges, and so holds at once. */
    private static final int FAN_IN = 4;

    private final JavaSparkContext context;
    private final int tasks;

    private SparkRunner(JavaSparkContext context, int tasks) {
        this.context = context;
        this.tasks = tasks;
    }

    /** A runner with one task for each core that the context has so far. Every task calibrates its steps anew. */
    public static SparkRunner on(JavaSparkContext context) {
        return new SparkRunner(context, context.defaultParallelism());
    }

    /** Cuts a run into this many tasks. More of them lose less to a failed executor. */
    public SparkRunner tasks(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("There are " + count + " tasks; give at least 1");
        }
        return new SparkRunner(context, count);
    }

    /** Runs the simulation's trajectories. A bad problem is refused on the driver, before any task starts. */
    public Result run(Simulation simulation) {
        // On this thread the check of the problem runs to its end, and the cancellation stops all that follows.
        simulation.run(RunOptions.defaults().executor(Runnable::run).cancelWhen(() -> true));
        int parts = simulation.split(tasks).size();
        Broadcast<byte[]> shared = context.broadcast(serialise(simulation));
        try {
            // Bytes travel both ways, so that a cluster's choice of Kryo makes no difference.
            JavaPairRDD<Integer, byte[]> results = context.parallelize(
                            IntStream.range(0, parts).boxed().collect(Collectors.toList()), parts)
                    .mapToPair(part -> new Tuple2<>(
                            part,
                            serialise(runPart(deserialise(shared.value(), Simulation.class)
                                    .split(parts)
                                    .get(part)))));
            for (int count = parts; count > 1; ) {
                count = (count + FAN_IN - 1) / FAN_IN;
                results = results.partitionBy(new Neighbours(count)).mapPartitionsToPair(SparkRunner::merge);
            }
            return deserialise(results.values().collect().get(0), Result.class);
        } finally {
            shared.destroy();
        }
    }

    /** Sends consecutive results to one task. The tree is fixed, so the rounding does not depend on who ends first. */
    private static final class Neighbours extends Partitioner {
        private final int count;

        Neighbours(int count) {
            this.count = count;
        }

        @Override
        public int numPartitions() {
            return count;
        }

        @Override
        public int getPartition(Object position) {
            return (Integer) position / FAN_IN;
        }
    }

    private static Iterator<Tuple2<Integer, byte[]>> merge(Iterator<Tuple2<Integer, byte[]>> neighbours) {
        TreeMap<Integer, byte[]> ordered = new TreeMap<>();
        neighbours.forEachRemaining(result -> ordered.put(result._1(), result._2()));
        int position = ordered.firstKey() / FAN_IN;
        Result merged = deserialise(ordered.pollFirstEntry().getValue(), Result.class);
        while (!ordered.isEmpty()) {
            merged = merged.merge(deserialise(ordered.pollFirstEntry().getValue(), Result.class));
        }
        return List.of(new Tuple2<>(position, serialise(merged))).iterator();
    }

    @SuppressWarnings("deprecation") // cpuAmount(), which replaces cpus(), would tie users to this version of Spark.
    private static Result runPart(Simulation part) {
        TaskContext task = TaskContext.get();
        Result result = part.run(RunOptions.defaults().threads(task.cpus()).cancelWhen(task::isInterrupted));
        if (result.stop() != Result.Stop.COUNT) {
            throw new CancellationException("Spark stopped the task, and part of a range must not be merged");
        }
        return result;
    }

    private static byte[] serialise(Serializable value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "The simulation cannot be sent to executors, because it holds a " + e.getMessage()
                            + "; let its functions capture only serialisable values",
                    e);
        }
        return bytes.toByteArray();
    }

    private static <T> T deserialise(byte[] bytes, Class<T> type) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            // The user's classes are in the task's class loader, which need not be this library's.
            @Override
            protected Class<?> resolveClass(ObjectStreamClass found) throws IOException, ClassNotFoundException {
                try {
                    return Class.forName(
                            found.getName(), false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException notThere) {
                    return super.resolveClass(found);
                }
            }
        }) {
            return type.cast(in.readObject());
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(
                    "Cannot rebuild the " + type.getSimpleName() + "; send the application's jar to the executors", e);
        }
    }
}
