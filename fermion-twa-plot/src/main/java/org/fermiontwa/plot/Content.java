package org.fermiontwa.plot;

/** What a panel shows between its axes. */
sealed interface Content permits Curves, Cells, Discs {
    /** In pixels. */
    int width();

    int height();

    Axis x();

    Axis y();

    /** The values that the colours stand for, or that the y axis of curves must hold. */
    Interval values();

    void draw(Canvas canvas, Frame frame, ColourScale scale);
}
