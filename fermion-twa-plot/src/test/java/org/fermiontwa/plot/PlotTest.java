package org.fermiontwa.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.fermiontwa.plot.Picture.HIGHEST;
import static org.fermiontwa.plot.Picture.LOWEST;
import static org.fermiontwa.plot.Picture.MIDDLE;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.fermiontwa.ensemble.Observable;
import org.fermiontwa.ensemble.Result;
import org.fermiontwa.ensemble.Series;
import org.fermiontwa.ensemble.Simulation;
import org.fermiontwa.models.Lattice;
import org.fermiontwa.models.Point;
import org.fermiontwa.operator.Operator;
import org.fermiontwa.state.InitialState;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class PlotTest {
    /** One fermion hops between two modes: n₀ = cos²t, which is 1 and 0 at these times. */
    private static final Simulation HOP = Simulation.of(
                    Operator.create(0).times(Operator.annihilate(1)).plusAdjoint())
            .from(InitialState.fock(2, 0))
            .observe("n", Observable.occupations(0, 1))
            .at(0, Math.PI / 2);

    @TempDir
    Path folder;

    private Picture draw(Plot plot) throws IOException {
        return Picture.of(plot, folder);
    }

    private static double[] field(Lattice lattice, ToDoubleFunction<Point> value) {
        return IntStream.range(0, lattice.sites())
                .mapToObj(lattice::position)
                .mapToDouble(value)
                .toArray();
    }

    /** These values at t = 0, and none at t = π/2. */
    private static Series fading(double... values) {
        return HOP.meanField()
                .derive(
                        values.length,
                        means -> Arrays.stream(values)
                                .map(value -> value * Math.rint(means.get("n", 0)))
                                .toArray());
    }

    private static void assertColour(int actual, int expected) {
        for (int shift = 0; shift < 24; shift += 8) {
            assertThat((actual >> shift) & 0xFF)
                    .as("%06x against %06x", actual, expected)
                    .isCloseTo((expected >> shift) & 0xFF, within(2));
        }
    }

    @Test
    void aSeriesGivesCopiesOfItsArrays() {
        Series series = HOP.trajectories(64).run().get("n");
        series.times()[1] = 7;
        series.means()[1][0] = 7;
        series.standardErrors()[1][0] = 7;
        assertThat(series.times()).containsExactly(0, Math.PI / 2);
        assertThat(series.means()[0]).containsExactly(new double[] {1, 0}, within(1e-4));
        assertThat(series.means()[1]).containsExactly(new double[] {0, 1}, within(1e-4));
        assertThat(series.standardErrors()[1]).containsExactly(series.standardError(1, 0), series.standardError(1, 1));
    }

    @Test
    void aBandSpansItsErrorsOnTheAxis() throws IOException {
        Picture picture = draw(Plot.curve("a < b & c", new double[] {0, 1}, new double[] {2, 2}, 1, 0.5)
                .range(0, 4));
        assertThat(picture.texts()).contains("a < b & c");
        Element frame = picture.elements("svg").get(1);
        double top = Double.parseDouble(frame.getAttribute("y"));
        double height = Double.parseDouble(frame.getAttribute("height"));
        String[] points =
                picture.elements("polygon").get(0).getAttribute("points").split(" ");
        assertThat(IntStream.of(1, 3, 5, 7)
                        .mapToDouble(k -> 4 - 4 * (Double.parseDouble(points[k]) - top) / height)
                        .toArray())
                .containsExactly(new double[] {3, 2.5, 1.5, 1}, within(1e-3));
    }

    @Test
    void onlySampledCurvesHaveBands() throws IOException {
        Simulation midway = HOP.at(0, 0.4, 0.8, 1.2);
        Result sampled = midway.trajectories(64).run();
        Picture picture = draw(Plot.curves("fTWA", sampled.get("n"))
                .and(Plot.curves("mean", midway.meanField().get("n"), 1).dotted()));
        assertThat(picture.texts()).contains("fTWA 0", "fTWA 1", "mean", "time t");
        assertThat(picture.elements("polygon")).hasSize(2);
    }

    @Test
    void mapsInARowShareOneScaleAndOneBarWithTicks() throws IOException {
        Lattice lattice = Lattice.square(2, 2);
        Picture picture = draw(Plot.row(
                Plot.map(lattice, new double[] {0, 50, 0, 0}), Plot.map(lattice, new double[] {0, 0, 100, 0})));
        assertThat(picture.images()).hasSize(3);
        assertColour(picture.colour(0, 0.75, 0.25), MIDDLE);
        assertColour(picture.colour(1, 0.25, 0.75), HIGHEST);
        assertColour(picture.colour(1, 0.75, 0.25), LOWEST);
        assertColour(picture.colour(2, 0.5, 0.5), MIDDLE);
        assertThat(picture.texts()).contains("20", "40", "60", "80", "100");
    }

    @Test
    void aCubeSaysWhetherItIsAMeanOrASlice() throws IOException {
        Lattice cube = Lattice.cubic(2, 2, 3);
        Plot plot = Plot.map(cube, field(cube, r -> r.x() * r.z())).title("n").range(0, 2);
        Picture mean = draw(plot);
        assertThat(mean.texts()).contains("n", "mean along z");
        assertColour(mean.colour(0, 0.75, 0.25), MIDDLE);
        Picture slice = draw(plot.slice(2));
        assertThat(slice.texts()).contains("n", "slice at z = 2");
        assertColour(slice.colour(0, 0.75, 0.25), HIGHEST);
        assertThatIllegalArgumentException().isThrownBy(() -> plot.slice(3)).withMessageContaining("0 to 2");
    }

    @Test
    void eachSiteOfAFewIsADiscAtItsPosition() throws IOException {
        Lattice kagome = Lattice.kagome(3, 2);
        List<Element> discs = draw(Plot.map(kagome, field(kagome, Point::y))).elements("circle").stream()
                .sorted(Comparator.comparingDouble(disc -> Double.parseDouble(disc.getAttribute("cy"))))
                .toList();
        assertThat(discs).hasSize(18);
        assertThat(discs.get(0).getAttribute("fill")).isEqualTo("#fde725");
        assertThat(discs.get(17).getAttribute("fill")).isEqualTo("#440154");
    }

    @Test
    void aHoneycombTooFineForDiscsHasNoHoles() throws IOException {
        Lattice honeycomb = Lattice.honeycomb(48, 48);
        Picture picture = draw(Plot.map(honeycomb, field(honeycomb, r -> 1)).range(0, 2));
        assertThat(picture.elements("circle")).isEmpty();
        BufferedImage map = picture.images().get(0);
        for (int x = map.getWidth() / 4; x < 3 * map.getWidth() / 4; x++) {
            assertColour(map.getRGB(x, map.getHeight() / 2), MIDDLE);
        }
        assertColour(picture.colour(0, 0.05, 0.95), 0xFFFFFF);
    }

    /** Picking one site for each pixel would show the stripes as all empty or all full. */
    @Test
    void aPixelIsTheMeanOfItsSites() throws IOException {
        Lattice strip = Lattice.square(1024, 2);
        assertColour(draw(Plot.map(strip, field(strip, r -> r.x() % 2))).colour(0, 0.3, 0.5), MIDDLE);
    }

    @Test
    void momentumZeroIsInTheMiddleAndNegativeMomentaComeBeforeIt() throws IOException {
        Picture picture = draw(Plot.momentumMaps(Lattice.square(3, 3), fading(2, 0, 1, 0, 0, 0, 0, 0, 0), 0));
        assertColour(picture.colour(0, 0.5, 0.5), HIGHEST);
        assertColour(picture.colour(0, 0.15, 0.5), MIDDLE);
        assertColour(picture.colour(0, 0.85, 0.5), LOWEST);
    }

    @Test
    void distancesWrapAndAverageTheirSites() throws IOException {
        Picture picture = draw(Plot.spaceTime(Lattice.chain(5).periodic(), fading(2, 2, 0, 0, 0), 0));
        assertColour(picture.colour(0, 0.15, 0.25), HIGHEST);
        assertColour(picture.colour(0, 0.5, 0.25), MIDDLE);
        assertColour(picture.colour(0, 0.85, 0.25), LOWEST);
        assertColour(picture.colour(0, 0.15, 0.75), LOWEST);
    }

    @Test
    void aGraphWithoutPositionsCountsItsBonds() throws IOException {
        // Sites 1 and 3 are neighbours of site 0, and no bond reaches site 4.
        Lattice ring = Lattice.graph(5, new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 0}});
        Picture picture = draw(Plot.spaceTime(ring, fading(2, 2, 0, 0, 7), 0));
        assertThat(picture.texts()).contains("bonds from site 0");
        assertColour(picture.colour(0, 0.15, 0.25), HIGHEST);
        assertColour(picture.colour(0, 0.5, 0.25), MIDDLE);
        assertColour(picture.colour(0, 0.85, 0.25), LOWEST);
    }

    @Test
    void positionsMayBeInMetres() throws IOException {
        List<Point> positions = List.of(new Point(0, 0, 0), new Point(2e-7, 0, 0), new Point(4e-7, 0, 0));
        Lattice chain = Lattice.graph(positions, new int[][] {{0, 1}, {1, 2}});
        assertThat(draw(Plot.map(chain, new double[] {0, 1, 2})).elements("circle"))
                .extracting(disc -> disc.getAttribute("cx"))
                .hasSize(3)
                .doesNotHaveDuplicates();
        Picture picture = draw(Plot.spaceTime(chain, fading(2, 1, 0), 0));
        assertColour(picture.colour(0, 0.15, 0.25), HIGHEST);
        assertColour(picture.colour(0, 0.5, 0.25), MIDDLE);
    }

    @Test
    void manyCurvesHaveDifferentColours() throws IOException {
        Picture picture = draw(Plot.curves("", fading(new double[64])));
        assertThat(picture.elements("polyline").stream()
                        .filter(line -> line.getAttribute("stroke-width").equals("2.0"))
                        .map(line -> line.getAttribute("stroke"))
                        .distinct())
                .hasSize(64);
    }

    @Test
    void unevenCoordinatesKeepTheirPlaces() throws IOException {
        // The cells reach from -0.5 to 0.5, to 5 and to 13.
        Picture picture = draw(Plot.heatMap(new double[] {0, 1, 9}, new double[] {0}, new double[][] {{0, 1, 2}}));
        assertColour(picture.colour(0, 0.9 / 13.5, 0.5), LOWEST);
        assertColour(picture.colour(0, 5.4 / 13.5, 0.5), MIDDLE);
        assertColour(picture.colour(0, 5.6 / 13.5, 0.5), HIGHEST);
    }

    @Test
    void constantTinyAndMissingValuesStillHaveAxes() throws IOException {
        Lattice pair = Lattice.chain(2);
        for (double value : new double[] {0, -3, 1e-200, 1e12, Double.NaN}) {
            double[] values = {value, value};
            Picture picture = draw(Plot.row(Plot.map(pair, values), Plot.curve("", values, values)));
            assertThat(picture.texts().stream().filter(text -> text.matches("-?\\d.*")))
                    .hasSizeBetween(10, 30)
                    .allMatch(label -> label.length() < 12);
            assertThat(Files.readString(folder.resolve("picture.svg"))).doesNotContain("\"NaN", "NaN ", "Infinity");
        }
    }

    @Test
    void aPngShowsWhatTheSvgDoes() throws IOException {
        Assumptions.assumeTrue(
                catchThrowable(() -> new Font(Font.SANS_SERIF, Font.PLAIN, 9)
                                .getStringBounds("x", new FontRenderContext(null, false, false)))
                        == null,
                "no fonts");
        Plot plot = Plot.spaceTime(fading(1, 2));
        Path path = folder.resolve("new/map.PNG");
        plot.save(path.toString());
        Element map = draw(plot).elements("image").get(0);
        int x = Integer.parseInt(map.getAttribute("x")) + 5;
        int y = Integer.parseInt(map.getAttribute("y")) + Integer.parseInt(map.getAttribute("height")) - 5;
        assertColour(ImageIO.read(path.toFile()).getRGB(x, y), MIDDLE);
    }

    @Test
    void badInputIsNamed() throws IOException {
        Plot map = Plot.map(Lattice.chain(2), new double[2]);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Plot.maps(Lattice.chain(3), fading(1, 2)))
                .withMessageContaining("2 values for 3 sites");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> map.save(folder.resolve("map.pdf")))
                .withMessageContaining(".png or .svg");
        assertThatIllegalArgumentException().isThrownBy(() -> map.and(map)).withMessageContaining("curves");
        assertThatIllegalArgumentException().isThrownBy(() -> map.range(1, 1)).withMessageContaining("below");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Plot.heatMap(new double[] {1, 0}, new double[1], new double[1][2]))
                .withMessageContaining("increasing");
        Path file = Files.createFile(folder.resolve("file"));
        assertThatIOException()
                .isThrownBy(() -> map.save(file.resolve("map.svg")))
                .withMessageContaining("Cannot write");
    }
}
