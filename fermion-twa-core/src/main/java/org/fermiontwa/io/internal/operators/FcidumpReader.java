package org.fermiontwa.io.internal.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fermiontwa.io.FileFormatException;
import org.fermiontwa.io.OperatorFile.Symmetry;
import org.fermiontwa.io.internal.operators.Integral.Indices;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.state.InitialState;
import org.jspecify.annotations.Nullable;

/** Reads the lines of an FCIDUMP file: restricted integrals, and orbital energies. */
public final class FcidumpReader {
    private static final Pattern LINE = Pattern.compile("[^\\n ][^\\n]*+");
    private static final Pattern BRACKETED = Pattern.compile("\\(([^,()]++),([^,()]++)\\)");
    private static final Indices CONSTANT = new Indices(0, 0, 0, 0);
    private static final int INDICES = 4;
    /** Eight orders, with one and a half terms each. */
    private static final int TERMS_PER_DENSE_INTEGRAL = 12;

    private final TextFile file;
    private final FcidumpHeader header;
    private final IntegralTable table;
    /** NaN where the file gives none. */
    private final double[] orbitalEnergies;
    /** How many values stand before the indices without brackets; the first such line decides. */
    private int valueColumns;

    private boolean writtenAsComplex;
    private boolean endsWithConstant;

    public record Molecule(int orbitals, Terms terms, Optional<InitialState> reference) {}

    private FcidumpReader(TextFile file, FcidumpHeader header) {
        this.file = file;
        this.header = header;
        table = new IntegralTable(file);
        orbitalEnergies = new double[header.orbitals()];
        Arrays.fill(orbitalEnergies, Double.NaN);
    }

    /** Reads from the header at {@code start} on. */
    public static Molecule read(TextFile source, int start, @Nullable Symmetry given, Consumer<String> warn)
            throws FileFormatException {
        TextFile file = source.withoutComments(start, "!#");
        FcidumpReader reader = new FcidumpReader(file, FcidumpHeader.read(file, start));
        reader.readLines();
        reader.warnIfCut(warn);
        return reader.molecule(given, warn);
    }

    private Molecule molecule(@Nullable Symmetry given, Consumer<String> warn) throws FileFormatException {
        boolean realOrbitals =
                new IntegralSymmetry(file, header, table).resolve(given, writtenAsComplex, warn) == Symmetry.EIGHTFOLD;
        List<Integral> integrals = table.distinct(realOrbitals);
        Terms terms = MolecularTerms.of(file, header.orbitals(), integrals, realOrbitals);
        return new Molecule(
                header.orbitals(),
                terms,
                header.electrons()
                        .map(electrons -> new ReferenceDeterminant(header, electrons, orbitalEnergies)
                                .state(() -> new DeterminantSearch(header.orbitals(), integrals, realOrbitals), warn)));
    }

    private void readLines() throws FileFormatException {
        int length = file.text().length();
        double denseTerms = (double) MolecularTerms.denseTerms(header.orbitals(), header.orbitals());
        Matcher line = LINE.matcher(file.text()).region(header.namelist().end(), length);
        while (line.find()) {
            readLine(line.group().strip(), line.start());
            int count = table.entries().size();
            double expected = (double) count * length / line.end();
            file.requireHeap(
                    (double) count * (IntegralTable.BYTES_PER_ENTRY + MolecularTerms.BYTES_PER_TERM),
                    expected * IntegralTable.BYTES_PER_ENTRY
                            + Math.min(denseTerms, TERMS_PER_DENSE_INTEGRAL * expected)
                                    * MolecularTerms.BYTES_PER_TERM);
        }
        if (table.entries().isEmpty()) {
            throw file.fault(header.namelist().end(), "no integrals follow the header; is the file cut short?");
        }
    }

    private void readLine(String line, int position) throws FileFormatException {
        List<String> fields = fields(line, position);
        int values = fields.size() - INDICES;
        double re = NumberSyntax.fortranReal(fields.get(0), file, position);
        double im = values == 1 ? 0 : NumberSyntax.fortranReal(fields.get(1), file, position);
        writtenAsComplex |= values > 1;
        Indices n = new Indices(
                orbital(fields.get(values), position),
                orbital(fields.get(values + 1), position),
                orbital(fields.get(values + 2), position),
                orbital(fields.get(values + 3), position));
        if ((n.i() == 0 && n.j() > 0) || (n.j() == 0 && n.k() > 0) || (n.k() == 0) != (n.l() == 0)) {
            throw file.fault(position, TextFile.quote(line) + " has a 0 in the wrong place; count orbitals from 1");
        }
        if (n.i() > 0 && n.j() == 0) {
            orbitalEnergies[n.i() - 1] = re;
        } else {
            table.add(new Integral(n, re, im, position));
            endsWithConstant = n.equals(CONSTANT);
        }
    }

    /** One value or two, and then the indices. */
    private List<String> fields(String line, int position) throws FileFormatException {
        List<String> fields = new ArrayList<>();
        Matcher bracketed = BRACKETED.matcher(line);
        boolean complex = bracketed.lookingAt();
        if (complex) {
            Collections.addAll(
                    fields, bracketed.group(1).strip(), bracketed.group(2).strip());
        }
        StringTokenizer tokens = new StringTokenizer(complex ? line.substring(bracketed.end()) : line, " ");
        while (tokens.hasMoreTokens() && fields.size() <= 2 + INDICES) {
            fields.add(tokens.nextToken());
        }
        if (!complex && valueColumns == 0) {
            valueColumns = fields.size() == 2 + INDICES && fields.get(1).contains(".") ? 2 : 1;
        }
        if (fields.size() != (complex ? 2 : valueColumns) + INDICES) {
            throw file.fault(
                    position,
                    TextFile.quote(line) + " is not an integral; write "
                            + (valueColumns == 2
                                    ? "a real and an imaginary part, as in the first line,"
                                    : "one real value or (re, im),")
                            + " and four indices, with spaces between them");
        }
        return fields;
    }

    private int orbital(String token, int position) throws FileFormatException {
        int index = NumberSyntax.index(token, file, position);
        if (index > header.orbitals()) {
            throw file.fault(
                    position,
                    "index " + TextFile.quote(token) + " is above NORB=" + header.orbitals()
                            + ", as in an unrestricted file, which is not read;"
                            + " give restricted integrals, or correct NORB");
        }
        return index;
    }

    /** Programs write ORBSYM, the one-body terms after the two-body ones, and the constant last. People may not. */
    private void warnIfCut(Consumer<String> warn) {
        if (endsWithConstant) {
            return;
        }
        boolean oneBody = table.entries().stream()
                .map(entry -> entry.integral().indices())
                .anyMatch(n -> n.i() > 0 && !n.isTwoBody());
        boolean wholeDiagonal =
                IntStream.rangeClosed(1, header.orbitals()).allMatch(i -> table.find(new Indices(i, i, 0, 0)) != null);
        boolean fromProgram = header.namelist().get("ORBSYM").isPresent();
        if (!oneBody || (table.find(CONSTANT) == null && (fromProgram || !wholeDiagonal))) {
            warn.accept("it looks cut short, since it ends without " + (oneBody ? "the constant" : "one-body terms")
                    + ". If it is whole, end it with the constant, such as 0.0 0 0 0 0");
        }
    }
}
