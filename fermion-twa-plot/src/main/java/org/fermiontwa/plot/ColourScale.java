package org.fermiontwa.plot;

import java.awt.image.BufferedImage;

/** The colours of values. Those beyond the span take the colour of its end, and those that are not finite are white. */
final class ColourScale {
    /** Points on viridis, whose lightness grows evenly. */
    private static final int[] SEQUENTIAL = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };

    /** Blue below 0 and red above, with grey between, which stands out from the white of a missing site. */
    private static final int[] DIVERGING = {0x1F3F9E, 0x7396E0, 0xE4E4E4, 0xE8866A, 0xA50F26};

    /** Sampling noise takes a density a little below 0. A sign counts once it reaches this part of the other. */
    private static final double BOTH_SIGNS = 0.2;

    /** Positive values that come this near to 0, relative to the largest, are shown from 0. */
    private static final double NEAR_ZERO = 0.3;

    private static final int WHITE = 0xFFFFFF;
    private static final int LEVELS = 256;

    private final Interval span;
    private final int[] colours = new int[LEVELS];

    /** Over exactly this span; in blue and red if 0 is its middle. */
    ColourScale(Interval span) {
        this.span = span;
        int[] stops = span.low() == -span.high() ? DIVERGING : SEQUENTIAL;
        for (int level = 0; level < LEVELS; level++) {
            double position = (stops.length - 1.0) * level / (LEVELS - 1);
            int below = Math.min(stops.length - 2, (int) position);
            for (int shift = 0; shift < 24; shift += 8) {
                int from = (stops[below] >> shift) & 0xFF;
                int to = (stops[below + 1] >> shift) & 0xFF;
                colours[level] |= (int) Math.round(from + (position - below) * (to - from)) << shift;
            }
        }
    }

    /** A span that holds all the values. */
    static Interval spanFor(Interval values) {
        if (Math.min(-values.low(), values.high()) > BOTH_SIGNS * values.reach() && values.length() > 0) {
            return new Interval(-values.reach(), values.reach());
        }
        boolean fromZero = values.low() > 0 && values.low() < NEAR_ZERO * values.high();
        return (fromZero ? new Interval(0, values.high()) : values).withLength();
    }

    Interval span() {
        return span;
    }

    int colour(double value) {
        return Double.isFinite(value)
                ? colours[Math.max(0, Math.min(LEVELS - 1, (int) (LEVELS * span.fraction(value))))]
                : WHITE;
    }

    /** An image of values that are numbered x + width·y, with y upwards. */
    BufferedImage image(double[] values, int width) {
        int height = values.length / width;
        BufferedImage image = new BufferedImage(width, height, PngEncoder.IMAGE_TYPE);
        byte[] row = new byte[3 * width];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int colour = colour(values[x + width * y]);
                row[3 * x] = (byte) (colour >> 16);
                row[3 * x + 1] = (byte) (colour >> 8);
                row[3 * x + 2] = (byte) colour;
            }
            image.getRaster().setDataElements(0, height - 1 - y, width, 1, row);
        }
        return image;
    }
}
