package org.fermiontwa.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Lines with error bands, and their legend. */
record Curves(List<Curve> curves) implements Content {
    /** Stands for the colour that a curve's place in the list gives it. */
    static final int NEXT_COLOUR = -1;

    /** Okabe and Ito's palette, which survives colour blindness. */
    private static final int[] COLOURS = {0x000000, 0xD55E00, 0x0072B2, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final int WIDTH = 440;
    private static final int HEIGHT = 300;
    private static final double THICKNESS = 2;
    private static final double MARKER_RADIUS = 3;
    private static final int FEWEST_WITHOUT_MARKERS = 4;
    private static final int LEGEND_GAP = 12;
    private static final int LEGEND_LINE = 28;
    private static final int LEGEND_ROW = 19;
    private static final int LEGEND_ROWS = HEIGHT / LEGEND_ROW;

    /** The band reaches from lower to upper. */
    record Curve(String label, double[] x, double[] y, double[] lower, double[] upper, int colour, Canvas.Line line) {
        /** A point has no band where its error is missing, or NaN as that of a single sample is. */
        static Curve of(String label, double[] x, double[] y, double[] errors) {
            double[] lower = y.clone();
            double[] upper = y.clone();
            for (int k = 0; k < errors.length; k++) {
                if (Double.isFinite(errors[k])) {
                    lower[k] -= errors[k];
                    upper[k] += errors[k];
                }
            }
            return new Curve(label, x, y, lower, upper, NEXT_COLOUR, Canvas.Line.SOLID);
        }

        Curve with(int otherColour, Canvas.Line otherLine) {
            return new Curve(label, x, y, lower, upper, otherColour, otherLine);
        }

        private boolean has(int point) {
            return point < x.length && Double.isFinite(x[point]) && Double.isFinite(y[point]);
        }
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public int height() {
        return HEIGHT;
    }

    @Override
    public Axis x() {
        Interval span = Interval.EMPTY;
        boolean whole = true;
        boolean markers = false;
        for (Curve curve : curves) {
            span = span.union(Interval.of(curve.x));
            whole &= Arrays.stream(curve.x).allMatch(x -> x == Math.rint(x));
            markers |= curve.x.length < FEWEST_WITHOUT_MARKERS;
        }
        double smallestStep = whole && span.length() >= 1 ? 1 : 0;
        return Axis.of(markers ? padded(span) : span.withLength(), smallestStep);
    }

    @Override
    public Axis y() {
        return Axis.of(padded(values()));
    }

    private static Interval padded(Interval span) {
        return span.withLength().widenedBy(span.withLength().length() / 25);
    }

    @Override
    public Interval values() {
        return curves.stream()
                .map(curve -> Interval.of(curve.lower).union(Interval.of(curve.upper)))
                .reduce(Interval.EMPTY, Interval::union);
    }

    private int colour(int index) {
        int chosen = curves.get(index).colour;
        if (chosen == NEXT_COLOUR && curves.size() > COLOURS.length) {
            // A palette that repeats would make the legend ambiguous.
            return new ColourScale(new Interval(0, curves.size())).colour(index);
        }
        return COLOURS[(chosen == NEXT_COLOUR ? index : chosen) % COLOURS.length];
    }

    @Override
    public void draw(Canvas canvas, Frame frame, ColourScale scale) {
        canvas.clipped(frame, () -> {
            for (int index = 0; index < curves.size(); index++) {
                Curve curve = curves.get(index);
                // A point that is not finite leaves a gap.
                for (int first = 0, end = 0; end <= curve.x.length; end++) {
                    if (!curve.has(end)) {
                        drawPiece(canvas, frame, index, first, end);
                        first = end + 1;
                    }
                }
            }
        });
        drawLegend(canvas, frame);
    }

    private void drawPiece(Canvas canvas, Frame frame, int index, int first, int end) {
        Curve curve = curves.get(index);
        int colour = colour(index);
        int count = end - first;
        double[] line = new double[2 * count];
        double[] band = new double[4 * count];
        for (int k = 0; k < count; k++) {
            // The band's outline goes out along the upper edge, and comes back along the lower.
            int back = 2 * count - 1 - k;
            double x = frame.pixelX(curve.x[first + k]);
            line[2 * k] = x;
            line[2 * k + 1] = frame.pixelY(curve.y[first + k]);
            band[2 * k] = x;
            band[2 * k + 1] = frame.pixelY(curve.upper[first + k]);
            band[2 * back] = x;
            band[2 * back + 1] = frame.pixelY(curve.lower[first + k]);
            if (count < FEWEST_WITHOUT_MARKERS) {
                canvas.disc(colour, x, line[2 * k + 1], MARKER_RADIUS);
            }
        }
        if (count == 1) {
            canvas.line(colour, 1, Canvas.Line.SOLID, band);
        } else if (count > 1) {
            if (!Arrays.equals(curve.lower, curve.upper)) {
                canvas.band(colour, band);
            }
            canvas.line(colour, THICKNESS, curve.line, line);
        }
    }

    private int[] labelled() {
        return IntStream.range(0, curves.size())
                .filter(index -> !curves.get(index).label.isEmpty())
                .toArray();
    }

    private int legendColumnWidth() {
        return 2 * LEGEND_GAP
                + LEGEND_LINE
                + curves.stream()
                        .mapToInt(curve -> Canvas.width(curve.label))
                        .max()
                        .orElse(0);
    }

    /** The legend stands to the right of the frame, in as many columns as it needs. */
    int legendWidth() {
        return (labelled().length + LEGEND_ROWS - 1) / LEGEND_ROWS * legendColumnWidth();
    }

    private void drawLegend(Canvas canvas, Frame frame) {
        int[] labelled = labelled();
        for (int entry = 0; entry < labelled.length; entry++) {
            Curve curve = curves.get(labelled[entry]);
            int x = frame.right() + LEGEND_GAP + entry / LEGEND_ROWS * legendColumnWidth();
            int y = frame.top() + LEGEND_GAP + entry % LEGEND_ROWS * LEGEND_ROW;
            canvas.line(colour(labelled[entry]), THICKNESS, curve.line, x, y, x + LEGEND_LINE, y);
            canvas.text(curve.label, Canvas.Text.STARTING, x + LEGEND_LINE + LEGEND_GAP / 2.0, y);
        }
    }
}
