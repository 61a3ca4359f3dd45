package org.fermiontwa.ensemble.internal.identity;

import static org.fermiontwa.internal.Checks.require;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Where the components of each observable lie among the values of one time. Immutable. */
public final class Columns implements Serializable {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    private static final int MOST_LISTED = 100;

    private final List<String> names;
    private final Map<String, Integer> positions = new HashMap<>();
    private final int[] offsets;

    public Columns(List<String> names, int[] sizes) {
        this.names = List.copyOf(names);
        offsets = new int[sizes.length + 1];
        for (int k = 0; k < sizes.length; k++) {
            require(positions.put(names.get(k), k) == null, "the name '%s' is used twice", names.get(k));
            requireIndexable((long) offsets[k] + sizes[k]);
            offsets[k + 1] = offsets[k] + sizes[k];
        }
    }

    public static void requireIndexable(long values) {
        require(
                values <= LONGEST_ARRAY,
                "There are %s values (times x components), and a result holds at most %s; ask for fewer",
                values,
                LONGEST_ARRAY);
    }

    public List<String> names() {
        return names;
    }

    /** The components of all observables. */
    public int count() {
        return offsets[names.size()];
    }

    /** The position of an observable's first component. */
    public int offset(String name) {
        return offsets[position(name)];
    }

    public int size(String name) {
        int position = position(name);
        return offsets[position + 1] - offsets[position];
    }

    /** The place of an observable among the names. */
    public int position(String name) {
        Integer position = positions.get(name);
        if (position == null) {
            throw new IllegalArgumentException(
                    "There is no observable '" + name + "'; choose from [" + inWords(known -> known) + "]");
        }
        return position;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Columns that && names.equals(that.names) && Arrays.equals(offsets, that.offsets);
    }

    @Override
    public int hashCode() {
        return names.hashCode();
    }

    @Override
    public String toString() {
        return "{" + inWords(name -> name + "=" + size(name)) + "}";
    }

    /** A list for people, which is cut short where there is an observable for each of many sites. */
    public String inWords(UnaryOperator<String> entry) {
        return names.stream().limit(MOST_LISTED).map(entry).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }
}
