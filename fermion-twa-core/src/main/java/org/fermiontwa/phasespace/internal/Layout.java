package org.fermiontwa.phasespace.internal;

import static org.fermiontwa.internal.Checks.require;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.fermiontwa.internal.Checks;
import org.fermiontwa.internal.DisjointSets;
import org.fermiontwa.operator.internal.Ladder;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.Generator;
import org.fermiontwa.phasespace.PhaseSpace;
import org.jspecify.annotations.Nullable;

/**
 * A closed phase space as a list of Hermitian matrices. A block has one ladder Ψ_p per row, and holds the symbols
 * G_pq of [Ψ†_q, Ψ_p]/2, which obey dG/dt = −i[h, G]. A u(n) block has c or c† of each of its modes. A doubled block,
 * so(2n), has both: n annihilators and then their adjoints. docs/theory.md relates G to ρ and τ.
 *
 * <p>A point is one array: for each block the real and then the imaginary parts by rows, then (re, im) of each β.
 */
public final class Layout implements PhaseSpace {
    private final int modes;
    private final int bosons;
    private final int[][] ladders;
    private final int[] blockOfMode;
    private final int[] rowOfLadder;
    private final long[] offsets;

    /** Where a variable is stored: it equals sign · G[row, column] of a block. */
    public record Entry(int block, int row, int column, int sign) {
        /** Where a field keeps the derivative by this variable. */
        public Entry transposed() {
            return new Entry(block, /* row= */ column, /* column= */ row, sign);
        }
    }

    private Layout(int modes, int bosons, int[][] ladders) {
        this.modes = modes;
        this.bosons = bosons;
        this.ladders = ladders;
        blockOfMode = new int[modes];
        rowOfLadder = new int[2 * modes + 1];
        Arrays.fill(rowOfLadder, -1);
        offsets = new long[ladders.length + 1];
        for (int block = 0; block < ladders.length; block++) {
            int size = ladders[block].length;
            offsets[block + 1] = offsets[block] + 2L * size * size;
            for (int row = 0; row < size; row++) {
                blockOfMode[Ladder.mode(ladders[block][row])] = block;
                rowOfLadder[modes + ladders[block][row]] = row;
            }
        }
    }

    /** The layout of any space; one that does not close is refused. */
    public static Layout of(PhaseSpace space) {
        if (space instanceof Layout layout) {
            return layout;
        }
        Builder builder = new Builder(space.modes(), space.bosons());
        space.generators().forEach(generator -> builder.include(Variable.of(generator)));
        Layout closed = builder.build();
        for (Generator generator : closed.generators()) {
            require(
                    space.contains(generator),
                    "The phase space does not close: it lacks %s. Add it, or use PhaseSpace.generatedBy",
                    generator);
        }
        return closed;
    }

    @Override
    public int modes() {
        return modes;
    }

    @Override
    public int bosons() {
        return bosons;
    }

    @Override
    public boolean contains(Generator generator) {
        return holds(Variable.of(generator));
    }

    public boolean holds(long variable) {
        int x = Variable.first(variable);
        int y = Variable.second(variable);
        if (Variable.isBoson(variable)) {
            return Ladder.mode(x) < bosons;
        }
        return Math.max(Math.abs(x), Math.abs(y)) <= modes && blockOf(x) == blockOf(y) && (row(y) < 0) == (row(-x) < 0);
    }

    public void requireHolds(long variable) {
        if (!holds(variable)) {
            throw new MissingVariableException(variable, this);
        }
    }

    /** Every place that stores a fermion variable: one in a u(n) block, two in a doubled one. */
    public List<Entry> entries(long variable) {
        requireHolds(variable);
        int x = Variable.first(variable);
        int y = Variable.second(variable);
        Entry direct = new Entry(blockOf(x), row(y), row(-x), 1);
        Entry mirrored = new Entry(blockOf(x), row(x), row(-y), -1);
        return isDoubled(blockOf(x)) ? List.of(direct, mirrored) : List.of(row(y) >= 0 ? direct : mirrored);
    }

    public int blocks() {
        return ladders.length;
    }

    public int size(int block) {
        return ladders[block].length;
    }

    public int ladder(int block, int row) {
        return ladders[block][row];
    }

    public int[] ladders(int block) {
        return ladders[block].clone();
    }

    /** Whether the row of some block is a creator, which makes some of its entries pairs τ. */
    public boolean hasCreatorRows() {
        return Arrays.stream(ladders).flatMapToInt(Arrays::stream).anyMatch(ladder -> ladder < 0);
    }

    public int blockOf(int ladder) {
        return blockOfMode[Ladder.mode(ladder)];
    }

    /** The row of a ladder in its block, or -1 if the block holds only its adjoint. */
    public int row(int ladder) {
        return rowOfLadder[modes + ladder];
    }

    public boolean isDoubled(int block) {
        return row(-ladders[block][0]) >= 0;
    }

    /** The place of Re G[row, column] in a point. */
    public int real(int block, int row, int column) {
        return (int) offsets[block] + row * size(block) + column;
    }

    public int imaginary(int block, int row, int column) {
        return real(block, row, column) + size(block) * size(block);
    }

    /** The place of Re β in a point. */
    public int boson(int mode) {
        return (int) offsets[ladders.length] + 2 * mode;
    }

    public int length() {
        long length = offsets[ladders.length] + 2L * bosons;
        if (length > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("A point of " + this + " does not fit one array; use fewer modes");
        }
        return (int) length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout that && bosons == that.bosons && Arrays.deepEquals(ladders, that.ladders);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.deepHashCode(ladders) + bosons;
    }

    /** The algebra, such as "2 x u(144)". */
    @Override
    public String toString() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (int block = 0; block < blocks(); block++) {
            counts.merge((isDoubled(block) ? "so(" : "u(") + size(block) + ")", 1, Integer::sum);
        }
        StringJoiner text = new StringJoiner(" + ");
        counts.forEach((name, count) -> text.add(count == 1 ? name : count + " x " + name));
        return (bosons == 0 ? text : text.add(bosons + " bosons")).toString();
    }

    /** Finds the smallest closed space that holds some variables. */
    public static final class Builder {
        private final int modes;
        private final int bosons;
        private final DisjointSets sets;

        public Builder(int modes, int bosons) {
            this.modes = Checks.index(modes, Ladder.MAX_MODES + 1, "The mode count");
            this.bosons = Checks.index(bosons, Ladder.MAX_MODES + 1, "The boson count");
            sets = new DisjointSets(2 * modes);
        }

        public Builder include(long variable) {
            int x = Variable.first(variable);
            if (Variable.isBoson(variable)) {
                Checks.index(Ladder.mode(x), bosons, "Boson mode");
                return this;
            }
            return join(-x, Variable.second(variable));
        }

        public Builder include(Polynomial symbol) {
            Arrays.stream(symbol.alphabet()).forEach(this::include);
            return this;
        }

        public Builder include(Layout layout) {
            Arrays.stream(layout.ladders).forEach(this::join);
            return this;
        }

        /** Puts ladders into one block. */
        public Builder join(int... ladders) {
            for (int ladder : ladders) {
                sets.join(slot(ladders[0]), slot(ladder));
                sets.join(slot(-ladders[0]), slot(-ladder));
            }
            return this;
        }

        private int slot(int ladder) {
            return Checks.index(Ladder.mode(ladder), modes, "Mode") + (ladder < 0 ? modes : 0);
        }

        public Layout build() {
            // Each u(n) block comes with its mirror image; keep the one that starts first.
            int[][] blocks = sets.sets().stream()
                    .filter(set -> set[0] < modes && set[0] <= sets.find(set[0] + modes))
                    .map(set -> Arrays.stream(set)
                            .map(slot -> slot < modes ? slot + 1 : modes - slot - 1)
                            .toArray())
                    .toArray(int[][]::new);
            return new Layout(modes, bosons, blocks);
        }
    }
}
