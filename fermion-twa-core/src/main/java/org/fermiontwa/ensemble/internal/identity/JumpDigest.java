package org.fermiontwa.ensemble.internal.identity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.fermiontwa.internal.RandomStream;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.DriveSamples;
import org.fermiontwa.operator.internal.Jump;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Terms;

/**
 * The setting by which results tell their jumps apart: the count, and a hash of each operator and rate in turn. Every
 * number is hashed by its own leading bits, so a weak jump counts beside a strong one. The order counts too, since it
 * decides which noise a jump gets.
 *
 * <p>Stored results hold this text: changing how it is made needs a new file format.
 */
final class JumpDigest {
    private static final int DRIVE_SAMPLES = 1 << 14;

    /** Of a double's 52, so that machines whose Math.exp differs in the last bit agree but once in 2²² numbers. */
    private static final int DROPPED_BITS = 22;

    private long hash;

    private JumpDigest() {}

    static String of(List<Jump> jumps, double end) {
        JumpDigest digest = new JumpDigest();
        Map<Drive, Long> modulations = new HashMap<>();
        for (Jump jump : jumps) {
            Terms terms = jump.terms();
            digest.addWhole(terms.size());
            terms.forEach((word, re, im) -> {
                digest.addWhole(word.length);
                for (int ladder : word) {
                    digest.addWhole(4L * Ladder.mode(ladder) + (Ladder.isBoson(ladder) ? 2 : 0) + (ladder < 0 ? 1 : 0));
                }
                digest.add(re);
                digest.add(im);
            });
            digest.add(jump.rate());
            digest.addWhole(modulations.computeIfAbsent(jump.modulation(), drive -> of(drive, end)));
        }
        return jumps.size() + "#" + Long.toHexString(digest.hash);
    }

    /** Its declared breakpoints, and a pseudo-random sum of its values between them and on a fine grid. */
    private static long of(Drive modulation, double end) {
        if (modulation.equals(Drive.ONE)) {
            return 0;
        }
        double[] edges = DriveSamples.within(
                DoubleStream.concat(DoubleStream.of(0, end), Arrays.stream(modulation.breakpoints()))
                        .distinct()
                        .toArray(),
                end);
        double[] times = DriveSamples.times(edges, end, DRIVE_SAMPLES).toArray();
        double sum = 0;
        for (int k = 0; k < times.length; k++) {
            sum += Jump.modulationAt(modulation, times[k]) * (1 + RandomStream.hashed(k) / 2);
        }
        JumpDigest digest = new JumpDigest();
        Arrays.stream(edges).forEach(digest::add);
        digest.add(sum);
        return digest.hash;
    }

    private void add(double value) {
        addWhole((Double.doubleToLongBits(value + 0.0) + (1L << (DROPPED_BITS - 1))) >> DROPPED_BITS);
    }

    private void addWhole(long value) {
        hash = RandomStream.mix(hash ^ value);
    }
}
