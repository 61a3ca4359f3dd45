package org.fermiontwa.internal;

import java.util.ArrayList;
import java.util.List;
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
        int[] counts = new int[parent.length];
        for (int member = 0; member < parent.length; member++) {
            counts[find(member)]++;
        }
        int[][] byRoot = new int[parent.length][];
        List<int[]> sets = new ArrayList<>();
        for (int member = 0; member < parent.length; member++) {
            int root = find(member);
            if (root == member) {
                byRoot[root] = new int[counts[root]];
                sets.add(byRoot[root]);
            }
            byRoot[root][byRoot[root].length - counts[root]--] = member;
        }
        return sets;
    }
}
