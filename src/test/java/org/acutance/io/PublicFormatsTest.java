package org.acutance.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acutance.SharedData;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.io.internal.ImageSummary;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Files of many makes, against statistics that other software found. */
class PublicFormatsTest {
  private static final Pattern INDICES =
      Pattern.compile("ImageJ.*indices min (\\S+) max (\\S+) mean (\\S+)");

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> readsEachFileExactlyAndKeepsItThroughTiff() throws IOException {
    return Files.readAllLines(sample("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(row)));
  }

  @Test
  void hyperstacksKeepTheirLayout() {
    ImageInfo coloured = ImageFiles.read(sample("32x32x6x12-IJ-LUT.tif")).info();
    assertThat(coloured.channels()).isEqualTo(6);
    assertThat(coloured.frames()).isEqualTo(12);
    assertThat(coloured.isRgb()).isFalse();
    assertThat(coloured.luts()).hasSize(6);
    assertThat(coloured.labels()).hasSize(72);
    assertThat(ImageFiles.read(sample("2ch_ij.tif")).info().frames()).isEqualTo(5);
    assertThat(ImageFiles.read(sample("z-series.ome.tif")).info().grid().depth()).isEqualTo(5);
  }

  private void check(String[] row) {
    ImageSummary summary = ImageSummary.of(sample(row[0]));
    ImageInfo info = summary.info();
    int samples = Integer.parseInt(row[3]);
    String[] statistics = {row[6], row[7], row[8]};
    Matcher lut = INDICES.matcher(row[9]);
    if (lut.find()) {
      samples = 1;
      statistics = new String[] {lut.group(1), lut.group(2), lut.group(3)};
    }
    assertThat(info.grid().width()).isEqualTo(Integer.parseInt(row[1]));
    assertThat(info.grid().height()).isEqualTo(Integer.parseInt(row[2]));
    assertThat(info.planes()).isEqualTo(samples * Integer.parseInt(row[4]));
    assertThat(summary.bitDepth()).isEqualTo(Integer.parseInt(row[5]));
    assertThat((float) summary.min()).isEqualTo(Float.parseFloat(statistics[0]));
    assertThat((float) summary.max()).isEqualTo(Float.parseFloat(statistics[1]));
    double mean = Double.parseDouble(statistics[2]);
    assertThat(summary.mean())
        .isCloseTo(mean, within(mean * (row[0].endsWith("jpg") ? 1e-3 : 1e-8)));

    Image image = ImageFiles.read(sample(row[0]));
    Path copy = folder.resolve(row[0] + ".tif");
    assertThat(ImageFiles.write(image, copy)).isZero();
    TestImages.assertSameSamples(ImageFiles.read(copy), image);
  }

  private static Path sample(String name) {
    return SharedData.path("data/formats/" + name);
  }
}
