package org.acutance.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** libtiff reads what we write and stores it another way, and we read that back. */
class LibtiffTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-B",
        "-8 -r 7",
        "-8 -B -t -w 32 -l 16",
        "-c lzw",
        "-c zstd",
        "-c zstd:2:p22 -r 100",
        "-B -c zstd:2 -t -w 16 -l 32",
        "-c lzw -r 100",
        "-B -c lzw:2 -t -w 16 -l 32",
        "-c zip:2 -r 5",
        "-B -c zip -r 100",
        "-c packbits -f lsb2msb"
      })
  void everyLayoutGivesTheSameSamples(String options) throws Exception {
    for (SampleType type : SampleType.values()) {
      check(TestImages.noise(TestImages.info(150, 70, 2, type).channels(2)), options);
      check(TestImages.noise(TestImages.picture(4, type)), options);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c zip:3 -r 9", "-c zstd:3", "-c lzw:3 -t -w 16 -l 16"})
  void theFloatPredictorIsUndone(String options) throws Exception {
    check(TestImages.noise(TestImages.info(50, 40, 2, SampleType.FLOAT32)), options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-p separate -r 4", "-p separate -c lzw:2 -t -w 16 -l 16"})
  void planarColourKeepsItsOrder(String options) throws Exception {
    check(TestImages.noise(TestImages.picture(4, SampleType.UINT8)), options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c jpeg:95 -r 16", "-c jpeg:r:95 -t -w 16 -l 16"})
  void jpegPartsKeepTheirColours(String options) throws Exception {
    Image image = Image.blank(TestImages.picture(3, SampleType.UINT8).build());
    for (int channel = 0; channel < 3; channel++) {
      Arrays.fill(image.plane(channel, 0, 0), 40 + 80 * channel);
    }

    Image copy = ImageFiles.read(convert(image, options));

    for (int channel = 0; channel < 3; channel++) {
      assertThat(copy.plane(channel, 0, 0)).containsExactly(image.plane(channel, 0, 0), within(2f));
    }
  }

  @Test
  void tiffinfoSeesSizeResolutionAndAlphaWithoutAWarning() throws Exception {
    Calibration calibration = new Calibration(0.004, 0.002, 1, "cm");
    Path file = folder.resolve("rgba.tif");
    ImageFiles.write(
        TestImages.noise(TestImages.picture(4, SampleType.UINT16).calibration(calibration)), file);

    assertThat(Programs.libtiff("tiffinfo -D", file))
        .contains("Width: 21 Image Length: 13", "250, 500 pixels/cm", "Bits/Sample: 16")
        .contains("RGB color", "unassoc-alpha")
        .doesNotContain("Warning");
  }

  private void check(Image image, String options) throws Exception {
    // A flat stretch gives the compressors long runs.
    Arrays.fill(image.plane(0, 0, 0), 20, 200, 7);
    try (ImageInput input = ImageFiles.open(convert(image, options))) {
      TestImages.assertSameSamples(input, image);
      Grid grid = image.info().grid();
      Random random = new Random(2);
      for (int i = 0; i < 10; i++) {
        Grid size =
            new Grid(1 + random.nextInt(grid.width()), 1 + random.nextInt(grid.height()), 1);
        int x = random.nextInt(grid.width() - size.width() + 1);
        int y = random.nextInt(grid.height() - size.height() + 1);
        Region region = new Region(x, y, random.nextInt(grid.depth()), size);
        int channel = random.nextInt(image.info().channels());
        assertThat(input.read(channel, 0, region)).isEqualTo(image.read(channel, 0, region));
      }
    }
  }

  private Path convert(Image image, String options) throws Exception {
    Path ours = folder.resolve("ours.tif");
    Path theirs = folder.resolve("theirs.tif");
    ImageFiles.write(image, ours, image.info().sampleType(), true);
    Programs.libtiff("tiffcp " + options, ours, theirs);
    return theirs;
  }
}
