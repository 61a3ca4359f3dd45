package org.fermiontwa.examples.plot;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.internal.chartpart.Chart;

/** Charts of one size, in rows. */
public record Figure(int columns, List<? extends Chart<?, ?>> charts) {
    public static Figure row(Chart<?, ?>... charts) {
        return new Figure(charts.length, List.of(charts));
    }

    public void save(Path path) throws IOException {
        int width = charts.get(0).getWidth();
        int height = charts.get(0).getHeight();
        int rows = (charts.size() + columns - 1) / columns;
        try {
            BufferedImage image = new BufferedImage(columns * width, rows * height, BufferedImage.TYPE_INT_RGB);
            Graphics2D canvas = image.createGraphics();
            canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
            for (int k = 0; k < charts.size(); k++) {
                canvas.drawImage(
                        BitmapEncoder.getBufferedImage(charts.get(k)), k % columns * width, k / columns * height, null);
            }
            canvas.dispose();
            ImageIO.write(image, "png", path.toFile());
        } catch (LinkageError | InternalError noFonts) {
            throw new IOException(
                    "The results are saved, but this Java cannot draw;"
                            + " install fontconfig and a font, or pass --no-plot",
                    noFonts);
        }
    }
}
