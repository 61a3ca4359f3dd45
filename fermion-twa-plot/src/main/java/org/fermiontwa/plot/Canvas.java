package org.fermiontwa.plot;

import java.awt.image.BufferedImage;

/**
 * The few shapes that all pictures are made of, in pixels and RGB colours. Points come as x₀, y₀, x₁, y₁ and so on.
 *
 * <p>The module lays out its own axes because the chart libraries are slow to start and draw a map cell by cell;
 * docs/plots.md has the measurement.
 */
interface Canvas {
    int FONT_SIZE = 13;
    int BLACK = 0;
    double BAND_OPACITY = 0.22;

    /** How a text lies about its point, which is at half the height of its letters. */
    enum Text {
        STARTING,
        CENTRED,
        ENDING,
        TITLE,
        UPWARDS
    }

    /** A pattern of drawn and skipped pixels along a line. */
    enum Line {
        SOLID(1, 0),
        DASHED(6, 4),
        DOTTED(2, 3);

        final int drawn;
        final int skipped;

        Line(int drawn, int skipped) {
            this.drawn = drawn;
            this.skipped = skipped;
        }
    }

    /** Room for a text in a wide font. The layout asks no font, so that SVG needs none. */
    static int width(String text) {
        return (int) Math.ceil(0.62 * FONT_SIZE * text.length());
    }

    void line(int colour, double thickness, Line pattern, double... points);

    /** A translucent polygon. */
    void band(int colour, double... points);

    void disc(int colour, double x, double y, double radius);

    void text(String text, Text placing, double x, double y);

    /** An image at its own size. */
    void image(BufferedImage image, int left, int top);

    /** Keeps what {@code drawing} draws within a frame. */
    void clipped(Frame frame, Runnable drawing);

    /** Ends the picture, and gives the content of its file. */
    byte[] finish();
}
