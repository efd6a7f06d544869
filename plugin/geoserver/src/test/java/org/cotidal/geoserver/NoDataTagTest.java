package org.cotidal.geoserver;

import static org.assertj.core.api.Assertions.assertThat;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageWriterSpi;
import it.geosolutions.imageioimpl.plugins.tiff.TIFFStreamMetadata;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoDataTagTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTagIsAddedOnceAndThePixelsStay(boolean littleEndian, @TempDir Path folder) throws IOException {
        BufferedImage image = new BufferedImage(3, 3, BufferedImage.TYPE_BYTE_GRAY);
        image.getRaster().setSample(2, 2, 0, 77);
        Path file = folder.resolve("grid.tif");
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
            TIFFStreamMetadata header = new TIFFStreamMetadata();
            header.byteOrder = littleEndian ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            ImageWriter writer = new TIFFImageWriterSpi().createWriterInstance();
            writer.setOutput(out);
            writer.write(header, new IIOImage(image, null, null), null);
        }
        assertThat(GeoTiffs.noData(Files.readAllBytes(file))).isEmpty();

        byte[] tagged = tag(file);
        assertThat(tagged[0]).isEqualTo((byte) (littleEndian ? 'I' : 'M'));
        assertThat(GeoTiffs.noData(tagged)).contains("nan");
        assertThat(ImageIO.read(file.toFile()).getRaster().getSample(2, 2, 0)).isEqualTo(77);
        assertThat(tag(file)).isEqualTo(tagged);
    }

    private static byte[] tag(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            NoDataTag.addTo(channel);
        }
        return Files.readAllBytes(file);
    }
}
