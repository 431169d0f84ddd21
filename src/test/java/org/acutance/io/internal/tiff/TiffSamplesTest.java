package org.acutance.io.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.io.ImageFiles;
import org.acutance.io.internal.ImageSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every way in which a TIFF page stores a sample. */
class TiffSamplesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
  void packedSamplesKeepTheirValuesAndEachRowStartsAByte(int bits) throws IOException {
    int width = 5;
    int rowBytes = (width * bits + 7) / 8;
    float[] unsigned = new float[3 * width];
    float[] signed = new float[unsigned.length];
    Random random = new Random(bits);
    BigInteger all = BigInteger.ONE;
    for (int i = 0; i < unsigned.length; i++) {
      int value = random.nextInt(1 << bits);
      unsigned[i] = value;
      signed[i] = value >= 1 << (bits - 1) ? value - (1 << bits) : value;
      all = all.shiftLeft(bits).add(BigInteger.valueOf(value));
      all = all.shiftLeft(i % width == width - 1 ? 8 * rowBytes - width * bits : 0);
    }
    byte[] bytes = Arrays.copyOfRange(all.toByteArray(), 1, 1 + 3 * rowBytes);
    TestTiff tiff = new TestTiff(width, 3, bits);

    assertThat(samples(tiff, bytes)).isEqualTo(unsigned);
    assertThat(samples(tiff.with(Tag.SAMPLE_FORMAT, Tiff.SIGNED), bytes)).isEqualTo(signed);
  }

  @Test
  void halfFloatsAreExact() throws IOException {
    ByteBuffer bytes = DirectoryWriter.buffer(10);
    bytes.asCharBuffer().put(new char[] {0x3c00, 0xc100, 0x0001, 0x7bff, 0x7c00});

    assertThat(samples(new TestTiff(5, 1, 16).with(Tag.SAMPLE_FORMAT, Tiff.FLOAT), bytes.array()))
        .containsExactly(1, -2.5f, 0x1p-24f, 65504, Float.POSITIVE_INFINITY);
  }

  @Test
  void wideSamplesAreRoundedWithANotice() throws IOException {
    byte[] doubles = DirectoryWriter.buffer(16).putDouble(0.1).putDouble(Double.NaN).array();
    Path file = write(new TestTiff(2, 1, 64).with(Tag.SAMPLE_FORMAT, Tiff.FLOAT), doubles);
    ImageSummary summary = ImageSummary.of(file);

    assertThat(summary.mean()).isEqualTo(0.1f);
    assertThat(summary.nonFinite()).isOne();
    assertThat(summary.notices()).singleElement().asString().contains("rounded");
    assertThat(samples(new TestTiff(1, 1, 32), new byte[] {-1, -1, -1, -1}))
        .containsExactly(0x1p32f);
  }

  @Test
  void aPaletteBecomesItsColours() throws IOException {
    TestTiff tiff =
        new TestTiff(2, 1, 1)
            .with(Tag.PHOTOMETRIC, Tiff.PALETTE)
            .with(Tag.COLOR_MAP, 0x0100, 0x0200, 0x0300, 0x0400, 0x0500, 0xffff);

    Image image = ImageFiles.read(write(tiff, new byte[] {0x40}));

    assertThat(image.info().isRgb()).isTrue();
    assertThat(image.plane(0, 0, 0)).containsExactly(1, 2);
    assertThat(image.plane(2, 0, 0)).containsExactly(5, 255);
  }

  @Test
  void minIsWhiteKeepsItsSamplesInTiffAndItsLookInPng() throws IOException {
    TestTiff tiff = new TestTiff(2, 1, 8).with(Tag.PHOTOMETRIC, Tiff.MIN_IS_WHITE);
    Image image = ImageFiles.read(write(tiff, new byte[] {0, 55}));
    ImageFiles.write(image, folder.resolve("copy.tif"));
    ImageFiles.write(image, folder.resolve("copy.png"));

    Image copy = ImageFiles.read(folder.resolve("copy.tif"));
    assertThat(copy.info().isMinWhite()).isTrue();
    assertThat(copy.plane(0, 0, 0)).containsExactly(0, 55);
    assertThat(ImageFiles.read(folder.resolve("copy.png")).plane(0, 0, 0))
        .containsExactly(255, 200);
  }

  @Test
  void aResolutionIsACalibrationUnlessItIs72Dpi() throws IOException {
    assertThat(calibrationAt(200)).isEqualTo(new Calibration(0.005, 0.005, 1, "inch"));
    assertThat(calibrationAt(72)).isEqualTo(Calibration.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "COMPRESSION, 34925, LZMA is not supported",
    "COMPRESSION, 4, CCITT fax is not supported",
    "PHOTOMETRIC, 5, CMYK is not supported",
    "SAMPLE_FORMAT, 6, sample format 6 are not supported",
    "HEIGHT, 2, more pixels than the file holds",
    "WIDTH, 0, a size of 0x1"
  })
  void whatCannotBeReadIsNamed(Tag tag, int value, String cause) throws IOException {
    Path file = write(new TestTiff(2, 1, 8).with(tag, value), new byte[2]);

    assertThatThrownBy(() -> ImageFiles.open(file)).hasMessageContaining(cause);
  }

  private Calibration calibrationAt(int dpi) throws IOException {
    TestTiff tiff = new TestTiff(1, 1, 8).with(Tag.RESOLUTION_UNIT, Tiff.INCH);
    tiff.tags.rational(Tag.X_RESOLUTION, new Fraction(dpi, 1));
    tiff.tags.rational(Tag.Y_RESOLUTION, new Fraction(dpi, 1));
    return ImageFiles.read(write(tiff, new byte[1])).info().calibration();
  }

  private float[] samples(TestTiff tiff, byte[] bytes) throws IOException {
    return ImageFiles.read(write(tiff, bytes)).plane(0, 0, 0);
  }

  private Path write(TestTiff tiff, byte[] bytes) throws IOException {
    return tiff.write(folder.resolve("page.tif"), List.of(bytes));
  }
}
