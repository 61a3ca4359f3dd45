package org.fermiontwa.dynamics.internal.dense;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;

/** The field of the terms under one drive, M x, in real coordinates x and a last one that is always 1. */
record AffineField(Drive drive, RowMap matrix) {
    static AffineField of(Drive drive, Terms terms, Layout layout, MajoranaForm form) {
        int size = form.coordinates();

        RowMap.Builder matrix = new RowMap.Builder(size, size + 1).defineAll();
        MajoranaForm.Parts one = new MajoranaForm.Parts(size, 1, size, 0);
        Map<Long, MajoranaForm.Parts> values = new HashMap<>();
        Map<Long, List<MajoranaForm.Parts>> targets = new HashMap<>();
        terms.forEachMonomial((word, re, im) -> {
            for (int k = 0; k < word.length; k++) {
                for (MajoranaForm.Parts h :
                        targets.computeIfAbsent(word[k], variable -> derivative(variable, layout, form))) {

                    MajoranaForm.Parts x = word.length == 1
                            ? one
                            : values.computeIfAbsent(word[1 - k], variable -> value(variable, layout, form));
                    matrix.add(h.re(), x.re(), h.reSign() * x.reSign() * re);
                    matrix.add(h.re(), x.im(), -h.reSign() * x.imSign() * im);
                    matrix.add(h.im(), x.re(), h.imSign() * x.reSign() * im);
                    matrix.add(h.im(), x.im(), h.imSign() * x.imSign() * re);
                }
            }
        });
        return new AffineField(drive, matrix.build());
    }

    private static MajoranaForm.Parts value(long variable, Layout layout, MajoranaForm form) {
        Layout.Entry entry = layout.entries(variable).get(0);
        return signed(form.parts(entry.block(), entry.row(), entry.column()), entry.sign());
    }

    /** Where ∂H/∂variable goes among the field's coordinates, if not left to the conjugate variable. */
    private static List<MajoranaForm.Parts> derivative(long variable, Layout layout, MajoranaForm form) {
        return layout.entries(variable).stream()
                .map(Layout.Entry::transposed)
                .filter(entry -> form.isPrimary(entry.block(), entry.row(), entry.column()))
                .map(entry -> signed(form.parts(entry.block(), entry.row(), entry.column()), entry.sign()))
                .toList();
    }

    private static MajoranaForm.Parts signed(MajoranaForm.Parts parts, int sign) {
        return new MajoranaForm.Parts(parts.re(), sign * parts.reSign(), parts.im(), sign * parts.imSign());
    }
}
