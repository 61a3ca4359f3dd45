package org.fermiontwa.exact.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Constant terms acting on a Hilbert space, as a sum of Kronecker products; the full matrix is never formed. What
 * leaves the space is dropped.
 */
final class FockOperator implements LinearMap {
    /** States in one job: few enough to stay in the cache while every block adds to them. */
    private static final int JOB_STATES = 8192;

    private final HilbertSpace space;
    private final Workers workers;
    private final Map<HilbertSpace.Sector, List<ProductBlock>> blocks = new LinkedHashMap<>();

    /** What terms have in common if they differ only on their last factor. They are summed there, into one matrix. */
    private record KroneckerProduct(List<Integer> leading, int last, List<Integer> shift) {}

    FockOperator(Terms terms, HilbertSpace space, Workers workers) {
        this.space = space;
        this.workers = workers;
        Factors factors = space.factors();
        Map<KroneckerProduct, Terms.Builder> products = new LinkedHashMap<>();
        terms.forEach((word, re, im) -> {
            int last = Arrays.stream(word).map(factors::factorOf).max().orElse(0);
            List<Integer> leading = Arrays.stream(word)
                    .filter(ladder -> factors.factorOf(ladder) < last)
                    .boxed()
                    .toList();
            int sign = sortingSign(word);
            products.computeIfAbsent(
                            new KroneckerProduct(leading, last, factors.shift(word)), key -> new Terms.Builder())
                    .add(on(last, Arrays.stream(word)), sign * re, sign * im);
        });
        products.forEach((product, sum) -> addBlocks(product, sum.build()));
    }

    private int[] on(int factor, IntStream ladders) {
        return ladders.filter(ladder -> space.factors().factorOf(ladder) == factor)
                .toArray();
    }

    /** The sign of putting a word's fermions in the order of their factors. */
    private int sortingSign(int[] word) {
        int sign = 1;
        for (int i = 0; i < word.length; i++) {
            for (int j = i + 1; j < word.length; j++) {
                if (!Ladder.isBoson(word[i])
                        && space.factors().factorOf(word[i]) > space.factors().factorOf(word[j])) {
                    sign = -sign;
                }
            }
        }
        return sign;
    }

    private void addBlocks(KroneckerProduct product, Terms onLast) {
        Map<Integer, List<FactorMatrix.Group>> acting = new TreeMap<>(Map.of(product.last, groups(onLast)));
        product.leading.forEach(ladder -> acting.computeIfAbsent(
                space.factors().factorOf(ladder),
                f -> groups(new Terms.Builder()
                        .add(on(f, product.leading.stream().mapToInt(l -> l)), 1, 0)
                        .build())));
        Map<List<Integer>, FactorMatrix> shared = new HashMap<>();
        for (HilbertSpace.Sector target : space.sectors()) {
            space.sector(Sectors.shifted(target.numbers(), product.shift, -1)).ifPresent(source -> {
                @Nullable FactorMatrix[] matrices = new FactorMatrix[product.last + 1];
                acting.forEach((f, groups) -> matrices[f] = shared.computeIfAbsent(
                        space.factors().part(f, target.numbers()),
                        key -> new FactorMatrix(
                                groups,
                                space.factors().basis(f, target.numbers()),
                                space.factors().basis(f, source.numbers()),
                                space.cacheBytes())));
                blocks.computeIfAbsent(target, key -> new ArrayList<>())
                        .add(new ProductBlock(
                                target, source, matrices, product.last, passingSign(product.shift, source.numbers())));
            });
        }
    }

    /** Each factor's ladders pass the fermions of the factors before it. */
    private int passingSign(List<Integer> shift, List<Integer> numbers) {
        int passes = 0;
        for (int f = 0, before = 0;
                f < space.factors().count() && !space.factors().isBosonic(f);
                before += numbers.get(f++)) {
            passes += shift.get(f) * before;
        }
        return passes % 2 == 0 ? 1 : -1;
    }

    private List<FactorMatrix.Group> groups(Terms terms) {
        Map<List<Integer>, List<FactorMatrix.Tail>> tails = new LinkedHashMap<>();
        Factors factors = space.factors();
        terms.forEach((word, re, im) -> tails.computeIfAbsent(
                        Arrays.stream(word)
                                .filter(ladder -> ladder < 0)
                                .mapToObj(factors::position)
                                .toList(),
                        key -> new ArrayList<>())
                .add(new FactorMatrix.Tail(
                        Arrays.stream(word)
                                .filter(ladder -> ladder > 0)
                                .map(factors::position)
                                .toArray(),
                        Arrays.equals(word, Ladder.adjoint(word)),
                        re,
                        im)));
        return tails.entrySet().stream()
                .map(entry -> new FactorMatrix.Group(
                        entry.getKey().stream().mapToInt(p -> p).toArray(), entry.getValue()))
                .toList();
    }

    /** Takes the entries of a matrix. Those at the same place add up. */
    @FunctionalInterface
    interface EntryVisitor {
        void visit(int row, int column, double re, double im);
    }

    void forEachEntry(EntryVisitor visitor) {
        Checks.checkInterrupt();
        blocks.values().forEach(into -> into.forEach(block -> block.forEachEntry(visitor)));
    }

    @Override
    public void addTo(double factor, double[] x, double[] y) {
        List<Runnable> jobs = new ArrayList<>();
        blocks.forEach((sector, into) -> {
            int rows = sector.size() / sector.strides()[1];
            int perJob = Math.max(1, Math.min(FactorMatrix.SLAB_ROWS, JOB_STATES / sector.strides()[1]));
            for (int row = 0; row < rows; row += perJob) {
                int from = row;
                jobs.add(() -> into.forEach(block -> block.addTo(factor, x, y, from, Math.min(rows, from + perJob))));
            }
        });
        workers.run(space.dimension(), jobs);
    }
}
