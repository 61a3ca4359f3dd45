package org.fermiontwa.dynamics.internal.dense;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fermiontwa.internal.kernel.Kernels;
import org.fermiontwa.internal.kernel.RowMap;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.internal.Terms;
import org.fermiontwa.phasespace.internal.Layout;

/** The field of the terms under one drive, M x + c, in real coordinates. For a dense interaction M is dense. */
record AffineField(Drive drive, RowMap matrix, double[] constant) {
    static AffineField of(Drive drive, Terms terms, Layout layout, MajoranaForm form, Kernels kernels) {
        int size = form.coordinates();
        int width = kernels.width();
        RowMap.Builder matrix = new RowMap.Builder(size, size).defineAll();
        double[] constant = new double[size * width];
        Map<Integer, MajoranaForm.Parts> values = new HashMap<>();
        Map<Integer, List<MajoranaForm.Parts>> targets = new HashMap<>();
        terms.forEach((word, re, im) -> {
            for (int k = 0; k < word.length; k++) {
                for (MajoranaForm.Parts h :
                        targets.computeIfAbsent(word[k], variable -> derivative(variable, layout, form))) {
                    if (word.length == 1) {
                        for (int column = 0; column < width; column++) {
                            constant[h.re() * width + column] += h.reSign() * re;
                            constant[h.im() * width + column] += h.imSign() * im;
                        }
                        continue;
                    }
                    MajoranaForm.Parts x =
                            values.computeIfAbsent(word[1 - k], variable -> value(variable, layout, form));
                    matrix.add(h.re(), x.re(), h.reSign() * x.reSign() * re);
                    matrix.add(h.re(), x.im(), -h.reSign() * x.imSign() * im);
                    matrix.add(h.im(), x.re(), h.imSign() * x.reSign() * im);
                    matrix.add(h.im(), x.im(), h.imSign() * x.imSign() * re);
                }
            }
        });
        return new AffineField(drive, matrix.build(kernels), constant);
    }

    private static MajoranaForm.Parts value(int variable, Layout layout, MajoranaForm form) {
        Layout.Entry entry = layout.entries(variable).get(0);
        return signed(form.parts(entry.block(), entry.row(), entry.column()), entry.sign());
    }

    /** Where ∂H/∂variable goes among the field's coordinates, if not left to the conjugate variable. */
    private static List<MajoranaForm.Parts> derivative(int variable, Layout layout, MajoranaForm form) {
        return layout.entries(variable).stream()
                .filter(entry -> form.isPrimary(entry.block(), entry.column(), entry.row()))
                .map(entry -> signed(form.parts(entry.block(), entry.column(), entry.row()), entry.sign()))
                .toList();
    }

    private static MajoranaForm.Parts signed(MajoranaForm.Parts parts, int sign) {
        return new MajoranaForm.Parts(parts.re(), sign * parts.reSign(), parts.im(), sign * parts.imSign());
    }
}
