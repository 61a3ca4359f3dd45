package org.fermiontwa.plot;

import java.util.Arrays;

/**
 * A colour map of rectangles about the points (xs[i], ys[j]), with the values cells[i + xs.length·j]. A pixel that
 * covers several cells shows their mean, so the cost is linear in the cells and in the pixels.
 */
record Cells(int width, int height, Axis x, Axis y, double[] xs, double[] ys, double[] cells) implements Content {
    /** The longer side of a map, in pixels, unless its cells need more. */
    static final int USUAL_SIDE = 288;

    static final int LONGEST_SIDE = 512;

    /** A chain would be too thin to see with square cells. */
    static final int SHORTEST_SIDE = 32;

    private static final int CHART_WIDTH = 360;
    private static final int CHART_HEIGHT = 300;

    /** Axes with unrelated units, such as site and time. */
    static Cells chart(double[] xs, double[] ys, double[] cells) {
        return new Cells(CHART_WIDTH, CHART_HEIGHT, axis(xs), axis(ys), xs, ys, cells);
    }

    /** Square cells. A pixel holds a whole number of them, or the reverse, since anything else gives moiré stripes. */
    static Cells squares(double[] xs, double[] ys, double[] cells) {
        double most = Math.max(xs.length, ys.length);
        double side = most > LONGEST_SIDE
                ? 1 / Math.ceil(most / LONGEST_SIDE)
                : Math.min(Math.ceil(USUAL_SIDE / most), Math.floor(LONGEST_SIDE / most));
        return new Cells(pixels(side * xs.length), pixels(side * ys.length), axis(xs), axis(ys), xs, ys, cells);
    }

    private static int pixels(double length) {
        return (int) Math.max(SHORTEST_SIDE, Math.round(length));
    }

    /** The outer cells reach as far outwards as inwards. */
    private static Axis axis(double[] centres) {
        int last = centres.length - 1;
        double before = last == 0 ? 1 : centres[1] - centres[0];
        double after = last == 0 ? 1 : centres[last] - centres[last - 1];
        boolean whole = Arrays.stream(centres).allMatch(centre -> centre == Math.rint(centre));
        return Axis.of(new Interval(centres[0] - before / 2, centres[last] + after / 2), whole ? 1 : 0);
    }

    Cells withX(Axis other) {
        return new Cells(width, height, other, y, xs, ys, cells);
    }

    @Override
    public Interval values() {
        return Interval.of(cells);
    }

    @Override
    public void draw(Canvas canvas, Frame frame, ColourScale scale) {
        int[][] columns = covered(xs, x.span(), width);
        int[][] rows = covered(ys, y.span(), height);
        double[] pixels = new double[width * height];
        for (int pixel = 0; pixel < pixels.length; pixel++) {
            pixels[pixel] = mean(columns[pixel % width], rows[pixel / width]);
        }
        canvas.image(scale.image(pixels, width), frame.left(), frame.top());
    }

    /** For each pixel, the first and the last cell with its centre in it or, if there is none, the nearest cell. */
    private static int[][] covered(double[] centres, Interval span, int pixels) {
        int[][] covered = new int[pixels][];
        double size = span.length() / pixels;
        int next = 0;
        for (int pixel = 0; pixel < pixels; pixel++) {
            double middle = span.low() + (pixel + 0.5) * size;
            int first = next;
            while (next < centres.length && centres[next] < middle + size / 2) {
                next++;
            }
            boolean lower = next == centres.length || (next > 0 && middle - centres[next - 1] < centres[next] - middle);
            int nearest = lower ? next - 1 : next;
            covered[pixel] = next > first ? new int[] {first, next - 1} : new int[] {nearest, nearest};
        }
        return covered;
    }

    private double mean(int[] columns, int[] rows) {
        double sum = 0;
        int count = 0;
        for (int row = rows[0]; row <= rows[1]; row++) {
            for (int column = columns[0]; column <= columns[1]; column++) {
                double value = cells[column + xs.length * row];
                if (Double.isFinite(value)) {
                    sum += value;
                    count++;
                }
            }
        }
        return count == 0 ? Double.NaN : sum / count;
    }
}
