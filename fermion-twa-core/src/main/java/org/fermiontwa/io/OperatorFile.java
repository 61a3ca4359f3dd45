package org.fermiontwa.io;

import static org.fermiontwa.internal.Checks.require;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fermiontwa.internal.Internals;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.state.InitialState;

/**
 * An operator in OpenFermion's text format or as FCIDUMP integrals; the content decides which. UTF-8, UTF-16, any line
 * ends, tabs, blank lines and letter case are all taken. Files may have 256 MiB, 16000 modes and 12 factors in a term.
 * Immutable and thread-safe.
 */
public final class OperatorFile {
    private final Operator operator;
    private final Optional<InitialState> referenceState;

    private OperatorFile(TextFile file) throws FileFormatException {
        FcidumpHeader header = FcidumpHeader.starts(file) ? FcidumpHeader.read(file) : null;
        operator = header == null ? OpenFermionReader.read(file) : FcidumpReader.read(file, header);
        referenceState = header == null ? Optional.empty() : header.reference();
    }

    /**
     * Reads a file.
     *
     * @throws FileFormatException with the line and the cause, if it is malformed, ambiguous or past a limit
     */
    public static OperatorFile read(Path path) throws IOException {
        return new OperatorFile(TextFile.read(path));
    }

    /** Reads a text, as {@link #read} does a file. */
    public static OperatorFile parse(String text) throws FileFormatException {
        return new OperatorFile(TextFile.of("The text", text));
    }

    /**
     * Writes OpenFermion text, atomically, that reads back as an equal operator with the same species. Bosons and
     * drives are refused.
     */
    public static void write(Operator operator, Path path) throws IOException {
        Polynomial terms = Internals.unwrap(operator).polynomial();
        require(
                operator.bosons() == 0 && terms.isConstantInTime() && terms.degree() <= OpenFermionReader.LONGEST_TERM,
                "OpenFermion text holds no bosons, drives or terms of more than %s factors;"
                        + " leave them out, or freeze drives with at(time)",
                OpenFermionReader.LONGEST_TERM);
        List<Integer> species = Internals.unwrap(operator).species();
        String declared = species.isEmpty()
                ? ""
                : species.stream().map(String::valueOf).collect(Collectors.joining(" ", "# species = ", "\n"));
        Internals.unwrap(operator).requireSpeciesFor(operator.modes());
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

    /** For FCIDUMP with a consistent NELEC and MS2, the state with the lowest orbitals filled. */
    public Optional<InitialState> referenceState() {
        return referenceState;
    }
}
