package org.fermiontwa.plot;

/** The rectangle of pixels that two axes span. Pixels count downwards from the top left of the picture. */
record Frame(int left, int top, int width, int height, Axis x, Axis y) {
    int right() {
        return left + width;
    }

    int bottom() {
        return top + height;
    }

    double pixelX(double value) {
        return left + width * x.span().fraction(value);
    }

    double pixelY(double value) {
        return bottom() - height * y.span().fraction(value);
    }
}
