package org.fermiontwa.dynamics.internal.split;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fermiontwa.dynamics.internal.Segment;
import org.fermiontwa.dynamics.internal.Task;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.kernel.Phase;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.DriveSamples;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.Variable;

/** The linear half of a split step: ψ ← exp(−iK dt) ψ for the one-body terms, and β ← exp(−iω dt) β. Thread-safe. */
final class HoppingFlow {
    /** The cost of a series grows with its angle, so longer steps would gain little. */
    static final double LONGEST_ANGLE = 100;

    /** The share of the tolerance that cutting off small entries may use. */
    private static final double TRUNCATION_SHARE = 0.002;

    /** About the numbers that one schedule may hold in precomputed propagators; the rest are series. */
    private static final double MOST_HELD = 2e7;

    /** What a stage takes beside those, if its hop is shared and if it is not. */
    private static final double STEADY_STAGE_BYTES = 50;

    private static final double DRIVEN_STAGE_BYTES = 300;

    /** The angle of the hop on which the costs of the two kinds of stage are compared. */
    private static final double TYPICAL_ANGLE = 0.3;

    /** Drives are sampled at so many times. With more than a few values among those, each hop needs its own matrix. */
    private static final int DRIVE_SAMPLES = 100;

    private static final int FEW_VALUES = 16;

    /** The cycles for each row that a stage spends outside its hop. */
    private static final double LOCAL_COST = 20;

    private final Polynomial terms;
    private final Layout layout;
    private final Drive[] drives;
    private final List<BlockHopping> blocks;
    private final double[][] frequencies;
    private final double errorRate;
    private final List<Splitting> schemes;
    private final Map<List<Segment>, List<Move[]>> lent = new ConcurrentHashMap<>();

    /** Whether a term belongs to this flow when there is a local one, which takes potentials for free. */
    static boolean takes(long[] word) {
        return couldTake(word) && !Variable.isDiagonal(word[0]);
    }

    static boolean couldTake(long[] word) {
        return word.length == 1
                ? !Variable.isBoson(word[0])
                : word.length == 2 && Variable.isBoson(word[0]) && word[1] == Variable.conjugate(word[0]);
    }

    HoppingFlow(Polynomial terms, Task task) {
        this.terms = terms;
        layout = task.layout();
        drives = terms.parts().keySet().toArray(Drive[]::new);
        double duration = task.timeline().end();
        errorRate = TRUNCATION_SHARE * task.tolerance() / duration;
        frequencies = new double[layout.bosons()][drives.length];
        List<Couplings> couplings = IntStream.range(0, layout.blocks())
                .mapToObj(block -> new Couplings(layout.size(block), drives.length))
                .toList();
        List<Terms> parts = List.copyOf(terms.parts().values());
        for (int d = 0; d < drives.length; d++) {
            int drive = d;
            parts.get(drive).forEachMonomial((word, re, im) -> {
                if (word.length == 2) {
                    frequencies[Ladder.mode(Variable.first(word[0]))][drive] = re;
                    return;
                }
                for (Layout.Entry stored : layout.entries(word[0])) {
                    Layout.Entry entry = stored.transposed();
                    double[] values = couplings.get(entry.block()).entry(entry.row(), entry.column());
                    values[2 * drive] += entry.sign() * re;
                    values[2 * drive + 1] += entry.sign() * im;
                }
            });
        }
        // Spins usually hop alike, and then share their propagators.
        List<BlockHopping> made = new ArrayList<>();
        for (int block = 0; block < couplings.size(); block++) {
            Couplings own = couplings.get(block);
            made.add(
                    block > 0 && own.isSameAs(couplings.get(block - 1))
                            ? made.get(block - 1)
                            : new BlockHopping(
                                    own.withoutOffset(), varies(own.activeDrives(), duration), task.kernels()));
        }
        blocks = made;
        schemes = chooseSchemes(duration);
    }

    /** Shears are offered if they make a typical stage cheaper. */
    private List<Splitting> chooseSchemes(double duration) {
        double time = DriveSamples.typicalTime(duration);
        double dt = TYPICAL_ANGLE / norm(time);
        if (!Double.isFinite(dt)
                || !blocks.stream().allMatch(block -> block.shears().isPresent())) {
            return Splitting.UNSHEARED;
        }
        BlockHopping.Cache cache = new BlockHopping.Cache(MOST_HELD);
        double rest = LOCAL_COST * blocks.stream().mapToInt(BlockHopping::size).sum();
        double price = (rest + hop(weights(time), dt, dt / 2, true, cache).cost())
                / (rest + hop(weights(time), dt, 0, false, cache).cost());
        // Rounded, so that like Hamiltonians have equal schemes and can share their steps.
        return price < 1 ? Splitting.withShears(Math.ceil(10 * price) / 10) : Splitting.UNSHEARED;
    }

    List<Splitting> schemes() {
        return schemes;
    }

    boolean isOf(Polynomial otherTerms, Layout otherLayout) {
        return terms.equals(otherTerms) && layout.equals(otherLayout);
    }

    boolean isPrecomputable() {
        return blocks.stream().allMatch(BlockHopping::isPrecomputable);
    }

    /** A bound on the frequencies at a time. */
    double norm(double time) {
        double[] weights = weights(time);
        return DoubleStream.concat(
                        blocks.stream().mapToDouble(block -> block.norm(weights)),
                        IntStream.range(0, frequencies.length).mapToDouble(mode -> Math.abs(frequency(mode, weights))))
                .max()
                .orElse(0);
    }

    /** Whether a block's drives take many values, and not just the few of a piecewise protocol. */
    private boolean varies(int[] active, double duration) {
        return DriveSamples.grid(duration, DRIVE_SAMPLES)
                        .mapToObj(time -> BlockHopping.key(active, weights(time), 0))
                        .distinct()
                        .count()
                > FEW_VALUES;
    }

    private double[] weights(double time) {
        double[] weights = new double[drives.length];
        Arrays.setAll(weights, d -> drives[d].value(time));
        return weights;
    }

    private double frequency(int mode, double[] weights) {
        double frequency = 0;
        for (int d = 0; d < drives.length; d++) {
            frequency += weights[d] * frequencies[mode][d];
        }
        return frequency;
    }

    /** As {@link #moves}, for the few schedules that all disorder realisations share. */
    List<Move[]> sharedMoves(List<Segment> segments) {
        return lent.computeIfAbsent(segments, this::moves);
    }

    /** The stages of each segment. Equal hops are made once. */
    List<Move[]> moves(List<Segment> segments) {

        double stages = segments.stream()
                .mapToDouble(segment -> (double) schemes.get(segment.scheme()).stages(segment.steps()))
                .sum();
        Checks.fitsHeap(
                stages * (terms.isConstantInTime() ? STEADY_STAGE_BYTES : DRIVEN_STAGE_BYTES),
                "A run of " + (long) stages + " stages");
        BlockHopping.Cache cache = new BlockHopping.Cache(MOST_HELD);
        Map<List<Object>, Move.Hop> hops = new HashMap<>();
        int[] all = IntStream.range(0, drives.length).toArray();
        List<Move[]> prepared = new ArrayList<>();
        for (Segment segment : segments) {
            List<Move> moves = new ArrayList<>();
            Splitting splitting = schemes.get(segment.scheme());
            for (SplitScheme.Stage stage : splitting.scheme().across(segment)) {
                double lead = splitting.sheared() ? stage.lead() : 0;
                double[] weights = weights(stage.hopTime());
                Move.Hop hop = stage.hop() == 0
                        ? null
                        : hops.computeIfAbsent(
                                List.of(BlockHopping.key(all, weights, stage.hop()), lead, splitting),
                                key -> hop(weights, stage.hop(), lead, splitting.sheared(), cache));
                moves.add(new Move(stage.local(), stage.localTime(), hop));
            }
            prepared.add(moves.toArray(Move[]::new));
        }
        return prepared;
    }

    private Move.Hop hop(double[] weights, double dt, double lead, boolean sheared, BlockHopping.Cache cache) {
        Checks.checkInterrupt();
        PanelMap[] maps = new PanelMap[blocks.size()];
        for (int block = 0; block < maps.length; block++) {
            maps[block] = block > 0 && blocks.get(block).equals(blocks.get(block - 1))
                    ? maps[block - 1]
                    : sheared
                            ? blocks.get(block).shears().orElseThrow().hop(weights, lead, dt)
                            : blocks.get(block).prepare(weights, dt, errorRate * Math.abs(dt), cache);
        }
        double[] phases = new double[2 * frequencies.length];
        for (int mode = 0; mode < frequencies.length; mode++) {
            Phase.set(-dt * frequency(mode, weights), phases, 2 * mode, 2 * mode + 1);
        }
        return new Move.Hop(maps, phases);
    }
}
