package org.fermiontwa.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A plot as an XML parser reads it back from its SVG file. */
record Picture(Document document) {
    /** The first, middle and last colour of viridis. */
    static final int LOWEST = 0x440154;

    static final int MIDDLE = 0x21918C;
    static final int HIGHEST = 0xFDE725;

    static Picture of(Plot plot, Path folder) throws IOException {
        Path path = folder.resolve("picture.svg");
        plot.save(path);
        try {
            return new Picture(
                    DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(path.toFile()));
        } catch (ParserConfigurationException | SAXException e) {
            throw new AssertionError(e);
        }
    }

    List<Element> elements(String tag) {
        NodeList nodes = document.getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(k -> (Element) nodes.item(k))
                .toList();
    }

    List<String> texts() {
        return elements("text").stream().map(Element::getTextContent).toList();
    }

    /** The maps and colour bars, from left to right. */
    List<BufferedImage> images() throws IOException {
        List<BufferedImage> images = new ArrayList<>();
        for (Element image : elements("image")) {
            String data = image.getAttribute("xlink:href").replaceFirst(".*,", "");
            images.add(ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(data))));
        }
        return images;
    }

    /** The colour at these fractions of an image's width and height, from its lower left corner. */
    int colour(int image, double x, double y) throws IOException {
        BufferedImage map = images().get(image);
        return map.getRGB((int) (x * map.getWidth()), (int) ((1 - y) * map.getHeight())) & 0xFFFFFF;
    }
}
