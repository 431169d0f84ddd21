package org.acutance.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.acutance.imaging.Image;
import org.acutance.imaging.SampleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our PNG coding against the JDK's. */
class PngTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "0, 1, 1",
    "0, 2, 1",
    "0, 4, 1",
    "0, 8, 1",
    "0, 16, 1",
    "4, 8, 2",
    "4, 16, 2",
    "2, 8, 3",
    "2, 16, 3",
    "6, 8, 4",
    "6, 16, 4"
  })
  void everyFilterIsUndoneAtEveryDepth(int colourType, int bits, int samples) throws IOException {
    int rowBytes = 1 + (11 * samples * bits + 7) / 8;
    byte[] rows = new byte[40 * rowBytes];
    new Random(bits).nextBytes(rows);
    for (int y = 0; y < 40; y++) {
      rows[y * rowBytes] = (byte) ((y + 3) % 5);
    }

    assertReadAsByJdk(write(11, 40, bits, colourType, rows, new byte[0]));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8, 16})
  void interlacingIsUndoneAlsoWhenPassesAreEmpty(int bits) throws IOException {
    int type = bits == 16 ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
    Random random = new Random(bits);
    for (int side = 1; side < 12; side++) {
      BufferedImage picture =
          ImageTypeSpecifier.createGrayscale(bits, type, false)
              .createBufferedImage(side, 12 - side);
      int[] samples = random.ints((long) side * (12 - side), 0, 1 << bits).toArray();
      picture.getRaster().setSamples(0, 0, side, 12 - side, 0, samples);
      Path file = folder.resolve(side + ".png");
      ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
      ImageWriteParam settings = writer.getDefaultWriteParam();
      settings.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
      try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
        writer.setOutput(out);
        writer.write(null, new IIOImage(picture, null, null), settings);
      }

      assertReadAsByJdk(file);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, UINT8", "2, UINT16", "3, UINT8", "4, UINT16"})
  void theJdkReadsWhatWeWrite(int channels, SampleType type) throws IOException {
    Image image = TestImages.noise(TestImages.picture(channels, type));
    ImageFiles.write(image, folder.resolve("a.png"));

    assertSameSamples(image, ImageIO.read(folder.resolve("a.png").toFile()).getRaster());
  }

  @Test
  void premultipliedColoursAreDividedByAlpha() {
    Image image = Image.blank(TestImages.picture(2, SampleType.UINT8).premultiplied(true).build());
    image.plane(0, 0, 0)[0] = 20;
    image.plane(1, 0, 0)[0] = 51;
    ImageFiles.write(image, folder.resolve("a.png"));

    assertThat(ImageFiles.read(folder.resolve("a.png")).plane(0, 0, 0)).startsWith(100, 0);
  }

  @Test
  void aColourKeyBecomesAlpha() throws IOException {
    Image image = ImageFiles.read(write(2, 1, 8, 0, new byte[] {0, 7, 9}, new byte[] {0, 9}));

    assertThat(image.plane(0, 0, 0)).containsExactly(7, 9);
    assertThat(image.plane(1, 0, 0)).containsExactly(255, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "2, 8, 0, 0, ends before its pixels do",
    "1, 8, 0, 5, (Unknown row filter type (= 5)!)",
    "1, 3, 0, 0, header is not valid",
    "1, 8, 5, 0, header is not valid",
    "1, 8, 3, 0, a colour that its palette lacks"
  })
  void damageUnderARightChecksumIsNamed(
      int height, int bits, int colourType, byte filter, String cause) throws IOException {
    Path file = write(2, height, bits, colourType, new byte[] {filter, 7, 9}, new byte[0]);

    assertThatThrownBy(() -> ImageFiles.read(file)).hasMessageEndingWith(cause);
  }

  private static void assertReadAsByJdk(Path file) throws IOException {
    assertSameSamples(ImageFiles.read(file), ImageIO.read(file.toFile()).getRaster());
  }

  private static void assertSameSamples(Image image, Raster raster) {
    assertThat(image.info().channels()).isEqualTo(raster.getNumBands());
    for (int band = 0; band < raster.getNumBands(); band++) {
      assertThat(image.plane(band, 0, 0))
          .isEqualTo(
              raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), band, (float[]) null));
    }
  }

  private Path write(int width, int height, int bits, int colourType, byte[] rows, byte[] key)
      throws IOException {
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    try (OutputStream deflater = new DeflaterOutputStream(data)) {
      deflater.write(rows);
    }
    Path file = folder.resolve("made.png");
    try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
      out.writeLong(0x89504e470d0a1a0aL);
      writeChunk(out, "IHDR", header.put((byte) bits).put((byte) colourType).array());
      if (key.length > 0) {
        writeChunk(out, "tRNS", key);
      }
      writeChunk(out, "IDAT", data.toByteArray());
      writeChunk(out, "IEND", new byte[0]);
    }
    return file;
  }

  private static void writeChunk(DataOutputStream out, String type, byte[] data)
      throws IOException {
    CRC32 sum = new CRC32();
    sum.update(type.getBytes(US_ASCII));
    sum.update(data);
    out.writeInt(data.length);
    out.writeBytes(type);
    out.write(data);
    out.writeInt((int) sum.getValue());
  }
}
