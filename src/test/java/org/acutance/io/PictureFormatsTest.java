package org.acutance.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.SampleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** PNG, JPEG, Netpbm and BMP. */
class PictureFormatsTest {
  private static final Calibration VOXEL = new Calibration(0.065, 0.13, 1, "µm");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "png, 1, UINT8", "png, 2, UINT8", "png, 3, UINT8", "png, 4, UINT8",
    "png, 1, UINT16", "png, 2, UINT16", "png, 3, UINT16", "png, 4, UINT16",
    "pgm, 1, UINT8", "pgm, 1, UINT16", "ppm, 3, UINT8", "ppm, 3, UINT16",
    "bmp, 1, UINT8", "bmp, 3, UINT8"
  })
  void losslessFormatsKeepEverythingUnderAnyName(String extension, int channels, SampleType type)
      throws IOException {
    Calibration calibration =
        extension.equals("bmp") ? new Calibration(0.01, 0.02, 1, "cm") : VOXEL;
    Image image = TestImages.noise(TestImages.picture(channels, type).calibration(calibration));
    Path file = write(image, "a." + extension);

    Image back = ImageFiles.read(Files.move(file, folder.resolve("misnamed.tif")));

    TestImages.assertSameSamples(back, image);
    assertThat(back.info()).usingRecursiveComparison().isEqualTo(image.info());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void jpegKeepsFineDetailInEachChannel(int channels) {
    Image image =
        TestImages.noise(TestImages.picture(channels, SampleType.UINT8).calibration(VOXEL));

    Image back = ImageFiles.read(write(image, "a.JPG"));

    assertThat(back.info().calibration()).isEqualTo(VOXEL);
    for (int channel = 0; channel < channels; channel++) {
      assertThat(back.plane(channel, 0, 0))
          .containsExactly(image.plane(channel, 0, 0), within(16f));
    }
  }

  @Test
  void progressiveJpegGivesTheSamplesOfAnotherDecoder() throws IOException {
    Path source = write(TestImages.noise(TestImages.picture(3, SampleType.UINT8)), "a.png");
    Path file = folder.resolve("progressive.jpg");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(ImageIO.read(source.toFile()), null, null), settings);
    }
    BufferedImage expected = ImageIO.read(file.toFile());

    Image image = ImageFiles.read(file);

    for (int channel = 0; channel < 3; channel++) {
      assertThat(image.plane(channel, 0, 0))
          .isEqualTo(expected.getRaster().getSamples(0, 0, 21, 13, channel, (float[]) null));
    }
  }

  /** The stored picture has two rows of three flat blocks, which are numbered 123/456. */
  @ParameterizedTest
  @CsvSource({
    "1, 123/456", "2, 321/654", "3, 654/321", "4, 456/123",
    "5, 14/25/36", "6, 41/52/63", "7, 63/52/41", "8, 36/25/14"
  })
  void everyExifOrientationIsTurnedUpright(int code, String rows) throws IOException {
    Image stored =
        Image.blank(TestImages.info(24, 16, 1, SampleType.UINT8).calibration(VOXEL).build());
    for (int i = 0; i < 24 * 16; i++) {
      stored.plane(0, 0, 0)[i] = 32 * (1 + i % 24 / 8 + 3 * (i / 24 / 8));
    }
    String exif = "4d4d002a00000008" + "0001" + "0112000300000001000" + code + "0000" + "00000000";
    byte[] chunk = HexFormat.of().parseHex("65584966" + exif);
    CRC32 sum = new CRC32();
    sum.update(chunk);
    Path jpeg = insert(write(stored, "a.jpg"), 20, "ffe10022457869660000" + exif);
    Path png =
        insert(
            write(stored, "a.png"),
            33,
            "0000001a65584966" + exif + HexFormat.of().toHexDigits((int) sum.getValue()));

    for (Path file : new Path[] {jpeg, png}) {
      Image image = ImageFiles.read(file);
      assertThat(blocks(image)).isEqualTo(rows);
      assertThat(image.info().calibration().pixelWidth()).isEqualTo(code < 5 ? 0.065 : 0.13);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "bmp"})
  void aPaletteBecomesItsColours(String format) throws IOException {
    int[] colours = Arrays.copyOf(new int[] {0x010305, 0x0204ff}, 256);
    IndexColorModel palette =
        new IndexColorModel(8, 256, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage picture = new BufferedImage(2, 1, BufferedImage.TYPE_BYTE_INDEXED, palette);
    picture.getRaster().setSample(1, 0, 0, 1);
    Path file = folder.resolve("palette");
    ImageIO.write(picture, format, file.toFile());

    Image image = ImageFiles.read(file);

    assertThat(image.plane(0, 0, 0)).containsExactly(1, 2);
    assertThat(image.plane(2, 0, 0)).containsExactly(5, 255);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "P2 3 1 1000 1 0 1",
        "P2\r\n# made by hand\r\n3\t1\r\n255\r\n1  0\r\n001\r\n\r\n",
        "P5\n3 1\n1023\n\0\1\0\0\0\1",
        "P1\n3 1\n101",
        "P4\n3 1\n\u00a0"
      })
  void netpbmKeepsItsValuesInEverySpelling(String content) throws IOException {
    Path file = Files.writeString(folder.resolve("a"), content, ISO_8859_1);

    assertThat(ImageFiles.read(file).plane(0, 0, 0)).containsExactly(1, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tif", "a.png", "a.jpg"})
  void aColourProfileIsCarriedAndNotApplied(String name) {
    byte[] profile = ByteBuffer.allocate(70_000).put(16, "RGB ".getBytes(ISO_8859_1)).array();
    Image image =
        Image.blank(TestImages.picture(3, SampleType.UINT8).colorProfile(profile).build());
    for (int channel = 0; channel < 3; channel++) {
      Arrays.fill(image.plane(channel, 0, 0), 96);
    }

    Image back = ImageFiles.read(write(image, name));

    assertThat(back.info().colorProfile()).isEqualTo(profile);
    TestImages.assertSameSamples(back, image);
  }

  private static String blocks(Image image) {
    Grid grid = image.info().grid();
    StringBuilder rows = new StringBuilder();
    for (int y = 0; y < grid.height(); y += 8) {
      rows.append(y > 0 ? "/" : "");
      for (int x = 0; x < grid.width(); x += 8) {
        rows.append(Math.round(image.plane(0, 0, 0)[grid.index(x, y, 0)] / 32));
      }
    }
    return rows.toString();
  }

  private static Path insert(Path file, int at, String hex) throws IOException {
    String whole = HexFormat.of().formatHex(Files.readAllBytes(file));
    return Files.write(file, HexFormat.of().parseHex(new StringBuilder(whole).insert(2 * at, hex)));
  }

  private Path write(Image image, String name) {
    ImageFiles.write(image, folder.resolve(name));
    return folder.resolve(name);
  }
}
