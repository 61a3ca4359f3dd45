package org.fermiontwa.operator.internal;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The jumps of a problem, in the order in which they were given. Each addition links to what came before, so a
 * simulation can take a jump for each of 10⁵ sites, one by one, in linear time. Immutable.
 */
public final class Jumps implements Serializable {
    /** Those of a closed system. */
    public static final Jumps NONE = new Jumps(null, List.of());

    private final @Nullable Jumps earlier;
    private final List<Jump> latest;
    private transient volatile @Nullable List<Jump> all;

    private Jumps(@Nullable Jumps earlier, List<Jump> latest) {
        this.earlier = earlier;
        this.latest = latest;
    }

    public static Jumps of(List<Jump> jumps) {
        return NONE.plus(jumps);
    }

    public Jumps plus(List<Jump> more) {
        return more.isEmpty() ? this : new Jumps(isEmpty() ? null : this, List.copyOf(more));
    }

    public boolean isEmpty() {
        return latest.isEmpty();
    }

    public List<Jump> list() {
        List<Jump> known = all;
        if (known == null) {
            Deque<List<Jump>> additions = new ArrayDeque<>();
            for (Jumps link = this; link != null; link = link.earlier) {
                additions.addFirst(link.latest);
            }
            known = additions.stream().flatMap(List::stream).toList();
            all = known;
        }
        return known;
    }

    /** Serialisation follows links by recursion, and a long chain would overflow the stack. */
    private Object writeReplace() {
        return earlier == null ? this : new Jumps(null, list());
    }
}
