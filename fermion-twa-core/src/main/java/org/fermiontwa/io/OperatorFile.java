package org.fermiontwa.io;

import static org.fermiontwa.internal.Checks.require;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fermiontwa.io.internal.AtomicFile;
import org.fermiontwa.io.internal.operators.FcidumpHeader;
import org.fermiontwa.io.internal.operators.FcidumpReader;
import org.fermiontwa.io.internal.operators.OpenFermionReader;
import org.fermiontwa.io.internal.operators.TextFile;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.state.InitialState;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An operator in OpenFermion's text format or as FCIDUMP integrals; the content decides which. UTF-8, UTF-16, any line
 * ends, tabs, blank lines and letter case are all taken. Files may have 256 MiB, 2²² modes and 12 factors in a term,
 * if the heap holds their terms. Immutable and thread-safe.
 */
public final class OperatorFile {
    private static final Logger LOG = LoggerFactory.getLogger(OperatorFile.class);

    private final Operator operator;
    private final Optional<InitialState> referenceState;
    private final List<String> warnings;

    /** Which index orders a two-body integral of an FCIDUMP file stands for. OpenFermion text lists every term. */
    public enum Symmetry {
        /** Real orbitals: as {@link #FOURFOLD}, and (ij|kl) = (ji|kl). */
        EIGHTFOLD,
        /** Complex orbitals, such as plane waves: (ij|kl) = (kl|ij) = (ji|lk)* = (lk|ji)*. */
        FOURFOLD
    }

    private OperatorFile(TextFile file, @Nullable Symmetry symmetry) throws FileFormatException {
        List<String> doubts = new ArrayList<>();
        OptionalInt header = FcidumpHeader.start(file);
        if (header.isPresent()) {
            FcidumpReader.Molecule molecule = FcidumpReader.read(
                    file, header.getAsInt(), symmetry, doubt -> doubts.add(file.name() + ": " + doubt));
            operator = withSpins(molecule);
            referenceState = molecule.reference();
        } else {
            operator = OpenFermionReader.read(file);
            referenceState = Optional.empty();
        }
        warnings = List.copyOf(doubts);
        warnings.forEach(warning -> LOG.warn("{}", warning));
    }

    private static Operator withSpins(FcidumpReader.Molecule molecule) {
        Polynomial terms =
                molecule.terms().size() == 0 ? Polynomial.ZERO : new Polynomial(Map.of(Drive.ONE, molecule.terms()));
        List<Integer> spins = IntStream.range(0, 2 * molecule.orbitals())
                .mapToObj(mode -> mode % 2)
                .toList();
        return OperatorAccess.operator(new LadderSum(terms, spins));
    }

    /**
     * Reads a file. FCIDUMP integrals are those of real orbitals, unless their values or SYMLZ show otherwise.
     *
     * @throws FileFormatException with the line and the cause, if it is malformed, ambiguous or past a limit
     */
    public static OperatorFile read(Path path) throws IOException {
        return new OperatorFile(TextFile.read(path), null);
    }

    /** As {@link #read(Path)}, with the symmetry that an FCIDUMP file does not state. */
    public static OperatorFile read(Path path, Symmetry symmetry) throws IOException {
        return new OperatorFile(TextFile.read(path), given(symmetry));
    }

    /** Reads a text, as {@link #read(Path)} does a file. */
    public static OperatorFile parse(String text) throws FileFormatException {
        return new OperatorFile(TextFile.of("The text", text), null);
    }

    /** Reads a text, as {@link #read(Path, Symmetry)} does a file. */
    public static OperatorFile parse(String text, Symmetry symmetry) throws FileFormatException {
        return new OperatorFile(TextFile.of("The text", text), given(symmetry));
    }

    private static Symmetry given(Symmetry symmetry) {
        return Objects.requireNonNull(symmetry, "The symmetry is null; give one, or leave the argument out");
    }

    /**
     * Writes OpenFermion text, atomically, that reads back as an equal operator with the same species. Bosons and
     * drives are refused.
     */
    public static void write(Operator operator, Path path) throws IOException {
        Polynomial terms = OperatorAccess.unwrap(operator).polynomial();
        require(
                operator.bosons() == 0 && terms.isConstantInTime() && terms.degree() <= OpenFermionReader.LONGEST_TERM,
                "OpenFermion text holds no bosons, drives or terms of more than %s factors;"
                        + " leave them out, or freeze drives with at(time)",
                OpenFermionReader.LONGEST_TERM);
        List<Integer> species = OperatorAccess.unwrap(operator).species();
        String declared = species.isEmpty()
                ? ""
                : species.stream().map(String::valueOf).collect(Collectors.joining(" ", "# species = ", "\n"));
        OperatorAccess.unwrap(operator).requireSpeciesFor(operator.modes());
        AtomicFile.write(
                path,
                out -> out.write(("FermionOperator:\n" + operator + "\n" + declared).getBytes(StandardCharsets.UTF_8)));
    }

    /**
     * The operator. From FCIDUMP, its modes are 2·orbital + spin, counted from 0, with spin declared as the species.
     */
    public Operator operator() {
        return operator;
    }

    /**
     * For FCIDUMP with a consistent NELEC and MS2, the restricted determinant with the lowest orbitals filled. They are
     * those that OCC and CLOSED name, or else those of lowest orbital energy, or else those of the lowest determinant
     * that a search finds.
     */
    public Optional<InitialState> referenceState() {
        return referenceState;
    }

    /** What was doubtful, such as a file that looks cut short, and how it was taken. These are logged too. */
    public List<String> warnings() {
        return warnings;
    }
}
