package org.fermiontwa.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.fermiontwa.plot.Canvas.Text;

/** Places rows of panels, and draws their axes, captions and colour bars. All lengths are in pixels. */
final class Figure {
    private static final int MARGIN = 12;
    private static final int TEXT_LINE = 19;
    private static final int TICK = 4;
    private static final int LABEL_GAP = 7;
    private static final int BAR_WIDTH = 16;

    /** Even beside the thin map of a chain, the bar needs room for its ticks. */
    private static final int SHORTEST_BAR = 140;

    /** Bold letters are this much wider than plain ones. */
    private static final double BOLD = 1.1;

    private final List<Consumer<Canvas>> drawings = new ArrayList<>();
    private int width;
    private int height = MARGIN;

    Figure(List<List<Panel>> rows) {
        rows.forEach(this::addRow);
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    void draw(Canvas canvas) {
        drawings.forEach(drawing -> drawing.accept(canvas));
    }

    private void addRow(List<Panel> row) {
        List<Panel> maps = row.stream().filter(Panel::isMap).toList();
        ColourScale scale = new ColourScale(sharedSpan(maps));
        int headings = row.stream().mapToInt(Figure::headings).max().orElseThrow();
        int top = height + headings * TEXT_LINE + TICK;
        int right = 0;
        int bottom = top;
        int mapsLeft = maps.size();
        for (Panel panel : row) {
            Frame frame = place(panel, right + MARGIN, top);
            drawings.add(canvas -> draw(canvas, panel, frame, scale));
            right = frame.right() + Math.max(overhang(panel), legendWidth(panel)) + MARGIN;
            bottom = Math.max(bottom, frame.bottom() + 2 * TEXT_LINE + TICK);
            if (panel.isMap() && --mapsLeft == 0) {
                Axis values = Axis.of(scale.span());
                Frame bar = new Frame(right, top, BAR_WIDTH, Math.max(SHORTEST_BAR, frame.height()), values, values);
                drawings.add(canvas -> drawColourBar(canvas, bar, scale));
                right = bar.right() + LABEL_GAP + values.widestLabel() + MARGIN;
                bottom = Math.max(bottom, bar.bottom());
            }
        }
        width = Math.max(width, right);
        height = bottom + MARGIN;
    }

    /** It holds the chosen range of each map that has one, and all values of the others. */
    private static Interval sharedSpan(List<Panel> maps) {
        Interval span = maps.stream()
                .map(map -> Objects.requireNonNullElseGet(map.range(), map.content()::values))
                .reduce(Interval.EMPTY, Interval::union);
        return !maps.isEmpty() && maps.stream().allMatch(map -> map.range() != null) ? span : ColourScale.spanFor(span);
    }

    private static int headings(Panel panel) {
        return (panel.captions().title().isEmpty() ? 0 : 1)
                + (panel.captions().subtitle().isEmpty() ? 0 : 1);
    }

    /** How far the headings reach beyond each side of the frame. */
    private static int overhang(Panel panel) {
        double widest = Math.max(
                BOLD * Canvas.width(panel.captions().title()),
                Canvas.width(panel.captions().subtitle()));
        return (int) Math.max(0, (widest - panel.content().width()) / 2);
    }

    private static int legendWidth(Panel panel) {
        return panel.content() instanceof Curves curves ? curves.legendWidth() : 0;
    }

    private static Frame place(Panel panel, int left, int top) {
        Content content = panel.content();
        Axis y = panel.y();
        int before = Math.max(overhang(panel), TEXT_LINE + y.widestLabel() + LABEL_GAP);
        return new Frame(left + before, top, content.width(), content.height(), content.x(), y);
    }

    private static void draw(Canvas canvas, Panel panel, Frame frame, ColourScale scale) {
        panel.content().draw(canvas, frame, scale);
        drawBorder(canvas, frame);
        for (Axis.Tick tick : frame.x().ticks()) {
            double x = sharp(frame.pixelX(tick.position()));
            rule(canvas, x, frame.bottom(), x, frame.bottom() + TICK);
            canvas.text(tick.label(), Text.CENTRED, x, frame.bottom() + TICK + TEXT_LINE / 2.0);
        }
        drawTicks(canvas, frame, frame.left(), -1);
        Panel.Captions captions = panel.captions();
        double middle = frame.left() + frame.width() / 2.0;
        canvas.text(captions.x(), Text.CENTRED, middle, frame.bottom() + TICK + 1.5 * TEXT_LINE);
        double beside = frame.left() - LABEL_GAP - frame.y().widestLabel() - TEXT_LINE / 2.0 - 2;
        canvas.text(captions.y(), Text.UPWARDS, beside, frame.top() + frame.height() / 2.0);
        double above = frame.top() - TICK - TEXT_LINE / 2.0;
        canvas.text(captions.subtitle(), Text.CENTRED, middle, above);
        canvas.text(captions.title(), Text.TITLE, middle, above - (headings(panel) - 1) * TEXT_LINE);
    }

    private static void drawColourBar(Canvas canvas, Frame bar, ColourScale scale) {
        double[] values = new double[bar.width() * bar.height()];
        for (int pixel = 0; pixel < values.length; pixel++) {
            int row = pixel / bar.width();
            values[pixel] = scale.span().low() + scale.span().length() * (row + 0.5) / bar.height();
        }
        canvas.image(scale.image(values, bar.width()), bar.left(), bar.top());
        drawBorder(canvas, bar);
        drawTicks(canvas, bar, bar.right(), 1);
    }

    /** The y axis at an edge, pointing left for a direction of −1 and right for 1. Labels never overlap. */
    private static void drawTicks(Canvas canvas, Frame frame, int edge, int direction) {
        double lastLabel = Double.POSITIVE_INFINITY;
        for (Axis.Tick tick : frame.y().ticks()) {
            double y = sharp(frame.pixelY(tick.position()));
            rule(canvas, edge, y, edge + direction * TICK, y);
            if (lastLabel - y >= Canvas.FONT_SIZE) {
                canvas.text(tick.label(), direction < 0 ? Text.ENDING : Text.STARTING, edge + direction * LABEL_GAP, y);
                lastLabel = y;
            }
        }
    }

    /** It lies just outside the frame, so that it hides no site. */
    private static void drawBorder(Canvas canvas, Frame frame) {
        double left = frame.left() - 0.5;
        double top = frame.top() - 0.5;
        double right = frame.right() + 0.5;
        double bottom = frame.bottom() + 0.5;
        rule(canvas, left, top, right, top, right, bottom, left, bottom, left, top - 0.5);
    }

    private static void rule(Canvas canvas, double... points) {
        canvas.line(Canvas.BLACK, 1, Canvas.Line.SOLID, points);
    }

    /** A thin line is sharp where it runs through the middle of its pixels. */
    private static double sharp(double pixel) {
        return Math.floor(pixel) + 0.5;
    }
}
