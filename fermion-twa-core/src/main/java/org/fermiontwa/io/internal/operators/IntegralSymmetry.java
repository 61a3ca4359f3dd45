package org.fermiontwa.io.internal.operators;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.fermiontwa.io.FileFormatException;
import org.fermiontwa.io.OperatorFile.Symmetry;
import org.fermiontwa.io.internal.operators.Integral.Indices;
import org.fermiontwa.io.internal.operators.IntegralTable.Listing;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether (ij|kl) also stands for its mirror (ji|kl). The format has no flag for that. It does for real
 * orbitals, which nearly all files have; for plane waves and eigenstates of Lz it does not, though the values are real.
 */
record IntegralSymmetry(TextFile file, FcidumpHeader header, IntegralTable table) {
    private static final String CHOOSE = "choose the symmetry: fourfold for complex orbitals such as plane waves, or"
            + " eightfold for real ones (OperatorFile.Symmetry in Java, --symmetry in the quench command)";

    /** The given symmetry if the file allows it, or else the one that the file shows. */
    Symmetry resolve(@Nullable Symmetry given, boolean writtenAsComplex, Consumer<String> warn)
            throws FileFormatException {
        Integral complex = table.entries().stream()
                .map(Listing::integral)
                .filter(integral -> integral.indices().isTwoBody() && !integral.agreesWith(integral.re(), 0))
                .findFirst()
                .orElse(null);
        if (given == Symmetry.FOURFOLD || (given == null && (complex != null || conservesLz()))) {
            return Symmetry.FOURFOLD;
        }
        if (complex != null) {
            throw file.fault(
                    complex.position(), "real orbitals cannot give the value " + complex.value() + "; " + CHOOSE);
        }
        requireEqualMirrors();
        if (given == null) {
            doubtEightfold(writtenAsComplex, warn);
        }
        return Symmetry.EIGHTFOLD;
    }

    /** Real orbitals may be labelled with Lz too, but then their integrals do not conserve it. */
    private boolean conservesLz() {
        return header.ofEachOrbital("SYMLZ")
                .filter(lz -> Arrays.stream(lz).anyMatch(m -> m != 0))
                .filter(lz -> table.entries().stream()
                        .map(Listing::integral)
                        .filter(integral -> integral.indices().isTwoBody() && !integral.agreesWith(0, 0))
                        .map(Integral::indices)
                        .allMatch(n -> lz[n.i() - 1] + lz[n.k() - 1] == lz[n.j() - 1] + lz[n.l() - 1]))
                .isPresent();
    }

    private void requireEqualMirrors() throws FileFormatException {
        for (Listing entry : table.entries()) {
            Integral integral = entry.integral();
            Integral mirror = table.find(integral.indices().mirror());
            if (mirror != null
                    && mirror.position() < integral.position()
                    && !integral.agreesWith(mirror.re(), integral.im())) {
                throw table.contradiction(
                        integral,
                        mirror,
                        "if the orbitals are real; give restricted integrals in chemists' order, and " + CHOOSE);
            }
        }
    }

    /** The two readings differ only in the mirrors that the file leaves out. */
    private void doubtEightfold(boolean writtenAsComplex, Consumer<String> warn) throws FileFormatException {
        List<Listing> withMirrors = table.entries().stream()
                .filter(entry -> entry.integral().indices().hasOwnMirror()
                        && !entry.integral().agreesWith(0, 0))
                .toList();
        List<Integral> lone = withMirrors.stream()
                .map(Listing::integral)
                .filter(integral -> table.find(integral.indices().mirror()) == null)
                .toList();
        if (lone.isEmpty()) {
            return;
        }
        Integral crossed =
                lone.stream().filter(IntegralSymmetry::isCrossed).findFirst().orElse(null);
        Integral example = crossed == null ? lone.get(0) : crossed;
        String doubt = example.indices() + " is listed and " + example.indices().mirror() + " is not";
        boolean spelledOut = withMirrors.stream().allMatch(Listing::isListedInEveryOrder);
        if (writtenAsComplex || (spelledOut && crossed != null)) {
            throw file.fault(
                    example.position(),
                    doubt + ", in a file that "
                            + (writtenAsComplex ? "has room for complex values" : "spells out its other orders") + "; "
                            + CHOOSE);
        }
        if (crossed != null || spelledOut || lone.size() < withMirrors.size()) {
            warn.accept(doubt + ". They are taken to be equal, as for real orbitals; to be sure, " + CHOOSE);
        }
    }

    /**
     * Whether the two pairs run in opposite directions. Programs with real orbitals sort both alike, which complex
     * orbitals do not allow: their exchange integral is (ij|ji).
     */
    private static boolean isCrossed(Integral integral) {
        Indices n = integral.indices();
        return (n.i() < n.j()) != (n.k() < n.l());
    }
}
