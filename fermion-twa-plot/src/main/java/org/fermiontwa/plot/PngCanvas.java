package org.fermiontwa.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;

/** Draws with Java 2D. */
final class PngCanvas implements Canvas {
    /** From half the height of a capital down to the baseline. */
    private static final float BASELINE = 0.36f * FONT_SIZE;

    private final Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, FONT_SIZE);
    private final Font bold = new Font(Font.SANS_SERIF, Font.BOLD, FONT_SIZE);
    private final BufferedImage picture;
    private final Graphics2D graphics;

    PngCanvas(int width, int height) {
        picture = new BufferedImage(width, height, PngEncoder.IMAGE_TYPE);
        graphics = picture.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    @Override
    public void line(int colour, double thickness, Line pattern, double... points) {
        float[] dashes = pattern == Line.SOLID ? null : new float[] {pattern.drawn, pattern.skipped};
        graphics.setColor(new Color(colour));
        graphics.setStroke(
                new BasicStroke((float) thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        graphics.draw(path(points));
    }

    @Override
    public void band(int colour, double... points) {
        graphics.setColor(new Color(colour | (int) (255 * BAND_OPACITY) << 24, true));
        graphics.fill(path(points));
    }

    private static Path2D path(double[] points) {
        Path2D path = new Path2D.Double(Path2D.WIND_NON_ZERO, points.length / 2);
        path.moveTo(points[0], points[1]);
        for (int k = 2; k < points.length; k += 2) {
            path.lineTo(points[k], points[k + 1]);
        }
        return path;
    }

    @Override
    public void disc(int colour, double x, double y, double radius) {
        graphics.setColor(new Color(colour));
        graphics.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
    }

    @Override
    public void text(String text, Text placing, double x, double y) {
        graphics.setColor(Color.BLACK);
        graphics.setFont(placing == Text.TITLE ? bold : plain);
        int width = graphics.getFontMetrics().stringWidth(text);
        int before = placing == Text.STARTING ? 0 : placing == Text.ENDING ? width : width / 2;
        AffineTransform upright = graphics.getTransform();
        if (placing == Text.UPWARDS) {
            graphics.rotate(-Math.PI / 2, x, y);
        }
        graphics.drawString(text, (float) x - before, (float) y + BASELINE);
        graphics.setTransform(upright);
    }

    @Override
    public void image(BufferedImage image, int left, int top) {
        graphics.drawImage(image, left, top, null);
    }

    @Override
    public void clipped(Frame frame, Runnable drawing) {
        graphics.setClip(frame.left(), frame.top(), frame.width(), frame.height());
        drawing.run();
        graphics.setClip(null);
    }

    @Override
    public byte[] finish() {
        graphics.dispose();
        return PngEncoder.encode(picture);
    }
}
