package org.fermiontwa.operator;

import static org.fermiontwa.internal.Checks.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.fermiontwa.internal.Checks;

/**
 * Hamiltonians applied one after another from t = 0. Each stage's drives count time from that stage's start. Immutable
 * and thread-safe.
 */
public final class Protocol {
    private final List<Period> stages;

    private record Period(Operator hamiltonian, double duration) {
        Period reversed() {
            return new Period(
                    hamiltonian.mapDrives(drive -> drive.retimed(duration, -1)).times(-1), duration);
        }
    }

    private Protocol(List<Period> stages) {
        this.stages = stages;
    }

    /** The protocol that applies one Hamiltonian for a while. */
    public static Protocol of(Operator hamiltonian, double duration) {
        require(Checks.finite(duration, "The duration") > 0, "The duration is %s; give a positive one", duration);
        return new Protocol(List.of(new Period(hamiltonian, duration)));
    }

    /** This protocol, followed by another. */
    public Protocol then(Protocol next) {
        return new Protocol(Stream.concat(stages.stream(), next.stages.stream()).toList());
    }

    /** The protocol that undoes this one: −H(duration − t). */
    public Protocol reversed() {
        List<Period> reversed =
                new ArrayList<>(stages.stream().map(Period::reversed).toList());
        Collections.reverse(reversed);
        return new Protocol(reversed);
    }

    /** The length of all stages together. */
    public double duration() {
        return stages.stream().map(Period::duration).reduce(0.0, Double::sum);
    }

    /** The whole protocol as one time-dependent Hamiltonian. The last stage goes on after its end. */
    public Operator hamiltonian() {
        Operator.Builder sum = Operator.builder();
        double time = 0;
        for (int k = 0; k < stages.size(); k++) {
            double start = time;
            time += stages.get(k).duration;
            Drive window = Drive.window(start, k == stages.size() - 1 ? Double.POSITIVE_INFINITY : time);
            sum.add(stages.get(k).hamiltonian.mapDrives(drive -> window.times(drive.retimed(start, 1))));
        }
        return sum.build();
    }
}
