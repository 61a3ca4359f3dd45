package org.fermiontwa.plot;

/**
 * A colour map of sites anywhere in the plane, with one scale on both axes. They are discs that touch their neighbours,
 * unless those would be too small to see.
 *
 * @param spacing the distance between neighbours
 * @param zoom the pixels in a unit of length
 */
record Discs(Axis x, Axis y, double zoom, double spacing, double[] xs, double[] ys, double[] sites) implements Content {
    /** Diameters, in pixels. */
    private static final int SMALLEST_DISC = 5;

    private static final int COMFORTABLE_DISC = 12;

    /** Lays the axes over these intervals, which hold the sites. */
    static Discs within(Interval alongX, Interval alongY, double spacing, double[] xs, double[] ys, double[] sites) {
        double longest = Math.max(alongX.length(), alongY.length()) + 2 * spacing;
        double side = Math.max(Cells.USUAL_SIDE, Math.min(Cells.LONGEST_SIDE, COMFORTABLE_DISC * longest / spacing));
        double zoom = side / longest;
        return new Discs(axis(alongX, spacing, zoom), axis(alongY, spacing, zoom), zoom, spacing, xs, ys, sites);
    }

    private static Axis axis(Interval sites, double spacing, double zoom) {
        return Axis.of(sites.widenedBy(Math.max(spacing, (Cells.SHORTEST_SIDE / zoom - sites.length()) / 2)));
    }

    @Override
    public int width() {
        return (int) Math.round(zoom * x.span().length());
    }

    @Override
    public int height() {
        return (int) Math.round(zoom * y.span().length());
    }

    @Override
    public Interval values() {
        return Interval.of(sites);
    }

    @Override
    public void draw(Canvas canvas, Frame frame, ColourScale scale) {
        if (zoom * spacing < SMALLEST_DISC) {
            canvas.image(scale.image(pixels(), width()), frame.left(), frame.top());
            return;
        }
        for (int site = 0; site < sites.length; site++) {
            canvas.disc(scale.colour(sites[site]), frame.pixelX(xs[site]), frame.pixelY(ys[site]), zoom * spacing / 2);
        }
    }

    /**
     * Each pixel is a mean of the sites within one spacing, which just fills the hexagons of a honeycomb. The weight
     * falls steeply, so that the nearest site prevails.
     */
    private double[] pixels() {
        int width = width();
        int height = height();
        double radius = Math.max(1, zoom * spacing);
        double[] sums = new double[width * height];
        double[] weights = new double[sums.length];
        for (int site = 0; site < sites.length; site++) {
            if (!Double.isFinite(sites[site])) {
                continue;
            }
            double centreX = width * x.span().fraction(xs[site]) - 0.5;
            double centreY = height * y.span().fraction(ys[site]) - 0.5;
            for (int j = (int) Math.max(0, centreY - radius); j < height && j < centreY + radius; j++) {
                for (int i = (int) Math.max(0, centreX - radius); i < width && i < centreX + radius; i++) {
                    double squared = (i - centreX) * (i - centreX) + (j - centreY) * (j - centreY);
                    double nearness = Math.max(0, 1 - squared / (radius * radius));
                    double weight = nearness * nearness * nearness * nearness;
                    sums[i + width * j] += weight * sites[site];
                    weights[i + width * j] += weight;
                }
            }
        }
        for (int pixel = 0; pixel < sums.length; pixel++) {
            sums[pixel] = weights[pixel] == 0 ? Double.NaN : sums[pixel] / weights[pixel];
        }
        return sums;
    }
}
