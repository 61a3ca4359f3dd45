package org.fermiontwa.dynamics.internal.kick;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fermiontwa.dynamics.internal.Integrator;
import org.fermiontwa.state.internal.Snapshot;
import org.hipparchus.util.MathArrays;

/**
 * A batch of trajectories in one worker, and each of their twins in another. Twins that drift apart are pulled back
 * along their line, and then stand for a smaller kick. If they have left the linear regime by then, the lane's
 * derivative and error indicator become NaN: its steps were too long, and step control will refine them.
 */
final class TwinWorker<P> implements Integrator.Worker<List<TwinIntegrator.TwinSegment<P>>> {
    /** The growth of the separation that is worth undoing. */
    private static final double ALLOWED_GROWTH = 3;

    private final Kicks kicks;
    private final Difference difference;
    private final Integrator.Worker<P> sample;
    private final List<Twins> twins;
    private final double[] indicators;
    private int used;

    TwinWorker(Kicks kicks, Supplier<Integrator.Worker<P>> workers) {
        this.kicks = kicks;
        difference = kicks.difference();
        sample = workers.get();
        indicators = new double[sample.batchSize()];
        twins = kicks.flows().stream()
                .map(flow -> new Twins(
                        flow, Stream.generate(workers).limit(difference.twins()).toList()))
                .toList();
    }

    /** The twins of one kick. */
    private final class Twins {
        private final KickFlow flow;
        private final List<Integrator.Worker<P>> workers;

        /** For each lane, the length of the kick that they stand for; 0 before it. */
        private final double[] epsilons = new double[sample.batchSize()];

        Twins(KickFlow flow, List<Integrator.Worker<P>> workers) {
            this.flow = flow;
            this.workers = workers;
        }

        void start() {
            double epsilon = kicks.separation() / flow.size();
            for (int lane = 0; lane < used; lane++) {
                double[] state = sample.save(lane);
                for (Integrator.Worker<P> worker : workers) {
                    worker.restore(lane, state);
                }
                epsilons[lane] = epsilon;
            }
            for (int twin = 0; twin < workers.size(); twin++) {
                workers.get(twin).kick(flow, difference.offsets().get(twin) * epsilon);
            }
            for (int lane = 0; flow.scalesWithBosons() && lane < used; lane++) {
                // The twins still lie on a straight line, however far apart.
                rescale(lane, sample.save(lane), Double.MAX_VALUE);
            }
        }

        double[] change(int lane, double[] state) {
            return difference.change(state, twin -> workers.get(twin).save(lane));
        }

        void rescale(int lane, double[] state, double widest) {
            double[] change = change(lane, state);
            double separation = Difference.largest(change);
            if (!(separation <= widest)) {
                epsilons[lane] = Double.NaN;
            } else if (separation > ALLOWED_GROWTH * kicks.separation()) {
                double factor = kicks.separation() / separation;
                for (int twin = 0; twin < workers.size(); twin++) {
                    workers.get(twin).restore(lane, difference.place(twin, state, factor, change));
                }
                epsilons[lane] *= factor;
            }
        }

        Tangent tangent(int lane, Snapshot seen) {
            return new Tangent(
                    difference,
                    seen,
                    workers.stream().map(worker -> worker.snapshot(lane)).toList(),
                    epsilons[lane],
                    () -> Math.max(
                            flow.size(),
                            Difference.largest(change(lane, sample.save(lane))) / (ALLOWED_GROWTH * epsilons[lane])));
        }
    }

    @Override
    public int batchSize() {
        return sample.batchSize();
    }

    @Override
    public void load(long first, int count) {
        sample.load(first, count);
        used = count;
        twins.forEach(own -> Arrays.fill(own.epsilons, 0));
        twins.subList(0, kicks.countUpTo(0)).forEach(Twins::start);
    }

    @Override
    public void advance(List<TwinIntegrator.TwinSegment<P>> pieces) {
        Arrays.fill(indicators, 0);
        for (TwinIntegrator.TwinSegment<P> piece : pieces) {
            List<Twins> moving = twins.subList(0, piece.before());
            sample.advance(piece.segment());
            moving.forEach(own -> own.workers.forEach(worker -> worker.advance(piece.segment())));
            for (int lane = 0; lane < used; lane++) {
                indicators[lane] += sample.errorIndicator(lane);
                if (piece.checks()) {
                    double[] state = sample.save(lane);
                    for (Twins own : moving) {
                        own.rescale(lane, state, kicks.widest());
                    }
                }
            }
            twins.subList(piece.before(), piece.after()).forEach(Twins::start);
        }
    }

    private List<Twins> kicked(int lane) {
        return twins.stream().filter(own -> own.epsilons[lane] != 0).toList();
    }

    @Override
    public Snapshot snapshot(int lane) {
        Snapshot seen = sample.snapshot(lane);
        return new Perturbed(
                seen, kicked(lane).stream().map(own -> own.tangent(lane, seen)).toList(), kicks.resolution());
    }

    /** Each kick's ε, and then the sample and the twins that there are so far. */
    @Override
    public double[] save(int lane) {
        double[] epsilons =
                twins.stream().mapToDouble(own -> own.epsilons[lane]).toArray();
        Stream<double[]> states = workersOf(lane).stream().map(worker -> worker.save(lane));
        return MathArrays.concatenate(Stream.concat(Stream.of(epsilons), states).toArray(double[][]::new));
    }

    @Override
    public void restore(int lane, double[] state) {
        used = Math.max(used, lane + 1);
        IntStream.range(0, twins.size()).forEach(kick -> twins.get(kick).epsilons[lane] = state[kick]);
        List<Integrator.Worker<P>> workers = workersOf(lane);
        int length = (state.length - twins.size()) / workers.size();
        for (int k = 0, at = twins.size(); k < workers.size(); k++, at += length) {
            workers.get(k).restore(lane, Arrays.copyOfRange(state, at, at + length));
        }
    }

    private List<Integrator.Worker<P>> workersOf(int lane) {
        return Stream.concat(Stream.of(sample), kicked(lane).stream().flatMap(own -> own.workers.stream()))
                .toList();
    }

    @Override
    public double errorIndicator(int lane) {
        return twins.stream().anyMatch(own -> Double.isNaN(own.epsilons[lane])) ? Double.NaN : indicators[lane];
    }
}
