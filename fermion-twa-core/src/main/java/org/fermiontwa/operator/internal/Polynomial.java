package org.fermiontwa.operator.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.SortedLongs;
import org.fermiontwa.operator.Drive;

/** Σ f(t) · terms over distinct real drives f: what operators and symbols both are, with different letters. */
public record Polynomial(Map<Drive, Terms> parts) implements Serializable {
    public static final Polynomial ZERO = new Polynomial(Map.of());

    private static final int FEW_TERMS = 10_000;
    /** The heap that a quartic term takes while a sum is being built. */
    private static final double BYTES_PER_TERM = 80;

    /** Rewrites one term, given as a word or a monomial, as any number of terms. */
    @FunctionalInterface
    public interface TermRule<W> {
        void apply(W letters, double re, double im, Terms.Builder sum);
    }

    /** Combines two words or two monomials, given the product of their coefficients. */
    @FunctionalInterface
    public interface ProductRule<W> {
        void apply(W left, W right, double re, double im, Terms.Builder sum);
    }

    /** A multiple of one variable. */
    public static Polynomial ofVariable(double coefficient, long variable) {
        return of(
                Drive.ONE,
                new Terms.Builder().add(new long[] {variable}, coefficient, 0).build());
    }

    public static Polynomial of(double coefficient, int... word) {
        return of(
                Drive.ONE,
                new Terms.Builder(1, word.length).add(word, coefficient, 0).build());
    }

    /** Lattices have an operator for each site, so the usual single drive takes the smallest map. */
    private static Polynomial of(Drive drive, Terms terms) {
        return terms.size() == 0 ? ZERO : new Polynomial(Map.of(drive, terms));
    }

    public Polynomial plus(Polynomial other, double factor) {
        return new Builder().add(this, 1, 0).add(other, factor, 0).build();
    }

    public Polynomial times(double re, double im) {
        if (re == 1 && im == 0) {
            return this;
        }
        return new Builder()
                .add(this, Checks.finite(re, "A factor"), Checks.finite(im, "A factor"))
                .build();
    }

    public Polynomial mapDrives(UnaryOperator<Drive> change) {
        if (parts.size() == 1) {
            Map.Entry<Drive, Terms> only = parts.entrySet().iterator().next();
            return of(change.apply(only.getKey()), only.getValue());
        }
        Builder sum = new Builder();
        parts.forEach((drive, terms) -> sum.part(change.apply(drive)).add(terms, 1, 0));
        return sum.build();
    }

    public Polynomial map(TermRule<int[]> rule) {
        Builder sum = new Builder();
        parts.forEach((drive, terms) -> {
            Terms.Builder part = sum.part(drive);
            terms.forEach((word, re, im) -> rule.apply(word, re, im, part));
        });
        return sum.build();
    }

    public Polynomial filter(Predicate<int[]> keep) {
        return map((word, re, im, sum) -> {
            if (keep.test(word)) {
                sum.add(word, re, im);
            }
        });
    }

    public Polynomial mapMonomials(TermRule<long[]> rule) {
        Builder sum = new Builder();
        parts.forEach((drive, terms) -> {
            Terms.Builder part = sum.part(drive);
            terms.forEachMonomial((monomial, re, im) -> rule.apply(monomial, re, im, part));
        });
        return sum.build();
    }

    public Polynomial filterMonomials(Predicate<long[]> keep) {
        return mapMonomials((monomial, re, im, sum) -> {
            if (keep.test(monomial)) {
                sum.add(monomial, re, im);
            }
        });
    }

    public Polynomial withoutConstant() {
        return filterMonomials(monomial -> monomial.length > 0);
    }

    public Polynomial product(Polynomial other, ProductRule<int[]> rule) {
        return product(other, Terms::word, rule);
    }

    public Polynomial productOfMonomials(Polynomial other, ProductRule<long[]> rule) {
        return product(other, Terms::monomial, rule);
    }

    private <W> Polynomial product(Polynomial other, BiFunction<Terms, Integer, W> letters, ProductRule<W> rule) {
        Builder sum = new Builder();
        parts.forEach((f, lefts) -> other.parts.forEach((g, rights) -> {
            Terms.Builder part = sum.part(f.times(g));
            for (int i = 0; i < lefts.size(); i++) {
                W left = letters.apply(lefts, i);
                for (int j = 0; j < rights.size(); j++) {
                    double re = lefts.re(i) * rights.re(j) - lefts.im(i) * rights.im(j);
                    double im = lefts.re(i) * rights.im(j) + lefts.im(i) * rights.re(j);
                    rule.apply(left, letters.apply(rights, j), re, im, part);
                }
            }
        }));
        return sum.build();
    }

    /** Refuses a product of every term with every term of {@code other} that the heap cannot hold. */
    public void requireRoomForProduct(Polynomial other) {
        double terms = (double) size() * other.size();
        if (terms > FEW_TERMS) {
            Checks.fitsHeap(BYTES_PER_TERM * terms, "A product of " + size() + " by " + other.size() + " terms");
        }
    }

    public static int[] concatenate(int[] left, int[] right) {
        int[] word = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, word, left.length, right.length);
        return word;
    }

    public static long[] concatenate(long[] left, long[] right) {
        long[] monomial = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, monomial, left.length, right.length);
        return monomial;
    }

    public Polynomial at(double time) {
        if (isConstantInTime()) {
            return this;
        }
        Builder sum = new Builder();
        parts.forEach((drive, terms) -> sum.part(Drive.ONE).add(terms, drive.value(time), 0));
        return sum.build();
    }

    /** The same, with the terms under constant drives moved to the static ones. */
    public Polynomial folded() {
        if (parts.keySet().stream().noneMatch(drive -> drive.isConstant() && !drive.equals(Drive.ONE))) {
            return this;
        }
        Builder sum = new Builder();
        parts.forEach((drive, terms) -> sum.part(drive.isConstant() ? Drive.ONE : drive)
                .add(terms, drive.isConstant() ? drive.value(0) : 1, 0));
        return sum.build();
    }

    /** Whether all terms are static; see {@link #folded}. */
    public boolean isConstantInTime() {
        return parts.isEmpty() || (parts.size() == 1 && parts.containsKey(Drive.ONE));
    }

    public Terms staticTerms() {
        return parts.getOrDefault(Drive.ONE, Terms.ZERO);
    }

    public int degree() {
        return parts.values().stream().mapToInt(Terms::degree).max().orElse(0);
    }

    public long size() {
        long size = 0;
        for (Terms terms : parts.values()) {
            size += terms.size();
        }
        return size;
    }

    /** The distinct variables of a symbol, ascending. */
    public long[] alphabet() {
        int letters = 0;
        for (Terms terms : parts.values()) {
            letters = Math.addExact(letters, terms.letterCount());
        }
        if (letters > FEW_TERMS) {
            return SortedLongs.distinct(parts.values().stream().flatMapToLong(Terms::variables));
        }
        long[] all = new long[letters];
        int next = 0;
        for (Terms terms : parts.values()) {
            next = terms.writeVariables(all, next);
        }
        return SortedLongs.distinct(all);
    }

    public void forEachMonomial(Terms.TermVisitor<long[]> visitor) {
        parts.values().forEach(terms -> terms.forEachMonomial(visitor));
    }

    public void forEach(Terms.TermVisitor<int[]> visitor) {
        parts.values().forEach(terms -> terms.forEach(visitor));
    }

    /** One term a line; driven ones are marked f1(t), f2(t) and so on. */
    public String format(Function<long[], String> format) {
        StringJoiner text = new StringJoiner(" +\n").setEmptyValue("0 " + format.apply(new long[0]));
        int driven = 0;
        for (Map.Entry<Drive, Terms> part : parts.entrySet()) {
            String drive = part.getKey().equals(Drive.ONE) ? " " : " f" + ++driven + "(t) ";
            part.getValue()
                    .forEachMonomial((word, re, im) -> text.add(coefficient(re, im) + drive + format.apply(word)));
        }
        return text.toString();
    }

    static String coefficient(double re, double im) {
        return im == 0 ? Double.toString(re) : "(" + re + (im < 0 ? "" : "+") + im + "j)";
    }

    /** Collects terms under their drives, which keep the order of their first use. */
    public static final class Builder {
        private final Map<Drive, Terms.Builder> parts = new LinkedHashMap<>(2);

        public Terms.Builder part(Drive drive) {
            return parts.computeIfAbsent(drive, key -> new Terms.Builder());
        }

        public Builder add(Drive drive, int[] word, double re, double im) {
            part(drive).add(word, re, im);
            return this;
        }

        public Builder add(Polynomial polynomial, double re, double im) {
            polynomial.parts.forEach((drive, terms) -> part(drive).add(terms, re, im));
            return this;
        }

        public Polynomial build() {
            if (parts.size() == 1) {
                Map.Entry<Drive, Terms.Builder> only =
                        parts.entrySet().iterator().next();
                return of(only.getKey(), only.getValue().build());
            }
            Map<Drive, Terms> built = new LinkedHashMap<>();
            parts.forEach((drive, terms) -> built.put(drive, terms.build()));
            built.values().removeIf(terms -> terms.size() == 0);
            return new Polynomial(built);
        }
    }
}
