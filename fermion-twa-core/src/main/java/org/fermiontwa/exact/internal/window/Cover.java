package org.fermiontwa.exact.internal.window;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.state.internal.GaussianState;

/** The windows that give a correction, and the smaller ones that check it. */
public record Cover(List<WindowModes> windows, List<WindowModes> smaller) implements Serializable {
    Stream<WindowModes> all() {
        return Stream.concat(windows.stream(), smaller.stream());
    }

    void requireFits(GaussianState state) {
        all().forEach(region -> require(
                Arrays.stream(region.ladders())
                        .allMatch(ladder ->
                                Ladder.mode(ladder) < (Ladder.isBoson(ladder) ? state.bosonModes() : state.modes())),
                "The state has %s fermion and %s boson modes, and %s has others; take both from one model",
                state.modes(),
                state.bosonModes(),
                region));
    }

    boolean holdsAllOf(GaussianState state) {
        return windows.stream().anyMatch(region -> region.size() == state.modes() + state.bosonModes());
    }
}
