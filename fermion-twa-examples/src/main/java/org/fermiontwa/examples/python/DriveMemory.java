package org.fermiontwa.examples.python;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.fermiontwa.operator.Drive;

/**
 * Keeps the values of Python's drives for the length of a run. Trajectories share their steps, and so ask a drive for
 * the same times over and over. That is cheap in Java, but each call into Python takes its one lock.
 *
 * <p>Nothing is kept between runs, since a notebook's function may read a variable that has changed. Thread-safe.
 */
public final class DriveMemory {
    /** About 20 MB. The general path never repeats a time, and would otherwise fill the heap. */
    private static final int MOST_VALUES = 1 << 18;

    private final Map<Call, Double> values = new ConcurrentHashMap<>();
    private final AtomicInteger runs = new AtomicInteger();
    private final AtomicInteger functions = new AtomicInteger();

    /** A number stands for the function, since even its hash code would be a call into Python. */
    private record Call(int function, double time) {}

    /** The same function, which a run calls once for each time. */
    public Drive.Shape remembering(Drive.Shape shape) {
        int function = functions.incrementAndGet();
        return time -> runs.get() == 0 ? shape.at(time) : value(shape, new Call(function, time));
    }

    /** Two threads may both compute a missing value. A lock against that could deadlock with Python's own. */
    private double value(Drive.Shape shape, Call call) {
        Double known = values.get(call);
        if (known != null) {
            return known;
        }
        double value = shape.at(call.time);
        if (values.size() >= MOST_VALUES) {
            values.clear();
        }
        values.put(call, value);
        return value;
    }

    public void startRun() {
        values.clear();
        runs.incrementAndGet();
    }

    public void endRun() {
        runs.decrementAndGet();
        values.clear();
    }
}
