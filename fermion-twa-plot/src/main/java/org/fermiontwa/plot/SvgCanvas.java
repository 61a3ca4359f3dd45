package org.fermiontwa.plot;

import java.awt.image.BufferedImage;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;

/** Writes SVG 1.1. Lines and texts stay editable, and a map is an embedded image, whatever its number of sites. */
final class SvgCanvas implements Canvas {
    private final StringBuilder svg = new StringBuilder();

    SvgCanvas(int width, int height) {
        add("svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                + box(0, 0, width, height) + viewBox(0, 0, width, height)
                + attribute("font-family", "sans-serif") + attribute("font-size", FONT_SIZE));
        add("rect" + box(0, 0, width, height) + attribute("fill", "white") + "/");
    }

    @Override
    public void line(int colour, double thickness, Line pattern, double... points) {
        String dashes =
                pattern == Line.SOLID ? "" : attribute("stroke-dasharray", pattern.drawn + " " + pattern.skipped);
        add("polyline" + attribute("fill", "none") + attribute("stroke", hex(colour))
                + attribute("stroke-width", thickness) + attribute("stroke-linejoin", "round") + dashes
                + points(points) + "/");
    }

    @Override
    public void band(int colour, double... points) {
        add("polygon" + attribute("fill", hex(colour)) + attribute("fill-opacity", BAND_OPACITY) + points(points)
                + "/");
    }

    @Override
    public void disc(int colour, double x, double y, double radius) {
        add("circle" + attribute("cx", rounded(x)) + attribute("cy", rounded(y)) + attribute("r", rounded(radius))
                + attribute("fill", hex(colour)) + "/");
    }

    @Override
    public void text(String text, Text placing, double x, double y) {
        String anchor = placing == Text.STARTING ? "start" : placing == Text.ENDING ? "end" : "middle";
        String style = placing == Text.TITLE
                ? attribute("font-weight", "bold")
                : placing == Text.UPWARDS ? attribute("transform", "rotate(-90 " + x + " " + y + ")") : "";
        // XML has no way to hold most control characters.
        String escaped = text.replaceAll("\\p{Cntrl}", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        add("text" + attribute("x", rounded(x)) + attribute("y", rounded(y)) + attribute("dy", "0.36em")
                + attribute("text-anchor", anchor) + style + ">" + escaped + "</text");
    }

    @Override
    public void image(BufferedImage image, int left, int top) {
        String data = "data:image/png;base64," + Base64.getEncoder().encodeToString(PngEncoder.encode(image));
        // Viewers know one or the other way to say that magnified cells keep their sharp edges.
        add("image" + box(left, top, image.getWidth(), image.getHeight())
                + attribute("image-rendering", "optimizeSpeed") + attribute("style", "image-rendering:pixelated")
                + attribute("xlink:href", data) + "/");
    }

    /** An inner svg element clips without an id, which could clash between the pictures on one web page. */
    @Override
    public void clipped(Frame frame, Runnable drawing) {
        add("svg" + box(frame.left(), frame.top(), frame.width(), frame.height())
                + viewBox(frame.left(), frame.top(), frame.width(), frame.height()));
        drawing.run();
        add("/svg");
    }

    @Override
    public byte[] finish() {
        add("/svg");
        return svg.toString().getBytes(StandardCharsets.UTF_8);
    }

    private void add(String tag) {
        svg.append('<').append(tag).append(">\n");
    }

    private static String attribute(String name, Object value) {
        return " " + name + "=\"" + value + "\"";
    }

    private static String box(int x, int y, int width, int height) {
        return attribute("x", x) + attribute("y", y) + attribute("width", width) + attribute("height", height);
    }

    private static String viewBox(int x, int y, int width, int height) {
        return attribute("viewBox", x + " " + y + " " + width + " " + height);
    }

    private static String points(double[] points) {
        StringBuilder list = new StringBuilder();
        for (double coordinate : points) {
            list.append(rounded(coordinate)).append(' ');
        }
        return attribute("points", list.toString().strip());
    }

    private static double rounded(double pixels) {
        return Math.rint(100 * pixels) / 100;
    }

    private static String hex(int colour) {
        return "#" + HexFormat.of().toHexDigits(colour, 6);
    }
}
