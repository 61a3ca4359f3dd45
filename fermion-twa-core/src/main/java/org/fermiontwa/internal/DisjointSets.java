package org.fermiontwa.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Union-find over 0..size-1, in which the smallest member names each set. */
public final class DisjointSets {
    private final int[] parent;

    public DisjointSets(int size) {
        parent = IntStream.range(0, size).toArray();
    }

    public int find(int member) {
        int root = member;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    public void join(int first, int second) {
        int a = find(first);
        int b = find(second);
        parent[Math.max(a, b)] = Math.min(a, b);
    }

    /** The sets in the order of their smallest members, each ascending. */
    public List<int[]> sets() {
        Map<Integer, IntStream.Builder> sets = new LinkedHashMap<>();
        for (int member = 0; member < parent.length; member++) {
            sets.computeIfAbsent(find(member), root -> IntStream.builder()).add(member);
        }
        return sets.values().stream().map(set -> set.build().toArray()).toList();
    }
}
