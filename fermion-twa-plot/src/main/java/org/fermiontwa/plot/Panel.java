package org.fermiontwa.plot;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pair of axes, with its content and captions.
 *
 * @param range the values that the user chose for the y axis of curves, or for the colours of a map
 * @param field what a map of a lattice was made from, so that it can be sliced
 */
record Panel(
        Content content,
        Captions captions,
        @Nullable Interval range,
        @Nullable Field field) {
    /** The time and the view, such as "mean along z", stand under the title, and no title replaces them. */
    record Captions(String title, String time, String view, String x, String y) {
        String subtitle() {
            return Stream.of(time, view).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
        }
    }

    /** A value for each site or momentum. */
    record Field(Projection projection, double[] values) {}

    static Panel of(Content content, String x, String y) {
        return new Panel(content, new Captions("", "", "", x, y), null, null);
    }

    static Panel of(Projection projection, double[] values, String time) {
        Captions captions =
                new Captions("", time, projection.meanInWords(), projection.label("x"), projection.label("y"));
        return new Panel(projection.mean(values), captions, null, new Field(projection, values));
    }

    Panel with(Content other) {
        return new Panel(other, captions, range, field);
    }

    Panel with(Interval other) {
        return new Panel(content, captions, other, field);
    }

    Panel titled(String title) {
        return with(new Captions(title, captions.time, captions.view, captions.x, captions.y));
    }

    Panel labelled(String x, String y) {
        return with(new Captions(captions.title, captions.time, captions.view, x, y));
    }

    Panel sliced(int layer) {
        return field == null
                ? this
                : with(field.projection.slice(field.values, layer))
                        .with(new Captions(
                                captions.title,
                                captions.time,
                                field.projection.sliceInWords(layer),
                                captions.x,
                                captions.y));
    }

    private Panel with(Captions other) {
        return new Panel(content, other, range, field);
    }

    boolean isMap() {
        return !(content instanceof Curves);
    }

    Axis y() {
        return range == null || isMap() ? content.y() : Axis.of(range);
    }
}
