package org.acutance.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for an output of any format. */
class WritingTest {
  private static final Image GRAY = TestImages.noise(TestImages.picture(1, SampleType.UINT8));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.tif", "a.png"})
  void narrowingRoundsClipsAndCounts(String name) {
    float[] samples = {-0.4f, -0.6f, 1.49f, 1.51f, 255.4f, 255.6f, 1e30f, Float.NaN};
    Path file = folder.resolve(name);

    long clipped =
        ImageFiles.write(Image.of(new Grid(8, 1, 1), samples), file, SampleType.UINT8, false);

    assertThat(ImageFiles.read(file).plane(0, 0, 0)).containsExactly(0, 0, 1, 2, 255, 255, 255, 0);
    assertThat(clipped).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({
    "a.png, 1, 1, FLOAT32, PNG cannot hold 32-bit float samples",
    "a.png, 1, 1, INT16, PNG cannot hold 16-bit signed samples",
    "a.png, 1, 5, UINT8, PNG cannot hold a stack of 5 slices",
    "a.jpg, 1, 1, UINT16, JPEG cannot hold 16-bit samples",
    "a.jpg, 4, 1, UINT8, JPEG cannot hold an alpha channel",
    "a.png, 5, 1, UINT8, PNG cannot hold 5 channels",
    "a.pgm, 3, 1, UINT8, PGM cannot hold colour",
    "a.gif, 1, 1, UINT8, unknown output format"
  })
  void aFormatThatCannotHoldTheImageIsRefusedBeforehand(
      String name, int channels, int slices, SampleType type, String cause) {
    ImageInfo info = TestImages.picture(channels, type).grid(new Grid(4, 4, slices)).build();
    Path file = folder.resolve(name);

    assertThatThrownBy(() -> ImageFiles.checkWritable(file, info, false))
        .hasMessageStartingWith(file + ": " + cause);
    assertThatThrownBy(() -> ImageFiles.create(file, info, false)).hasMessageContaining(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({"tif, UINT8", "tif, UINT16", "tif, FLOAT32", "png, UINT16"})
  void theBytesDoNotDependOnTheOrderOfRegionsOrOnThreads(String extension, SampleType type) {
    Image image = TestImages.noise(TestImages.picture(4, type));
    Path whole = folder.resolve("whole." + extension);
    Path pieces = folder.resolve("pieces." + extension);
    ImageFiles.write(image, whole);

    try (ImageOutput output = ImageFiles.create(pieces, image.info(), false)) {
      List<Runnable> writes = new ArrayList<>();
      for (int i = 0; i < 4 * 3 * 13; i++) {
        int channel = i % 4;
        Region region = new Region(7 * (i / 4 % 3), i / 12, 0, new Grid(7, 1, 1));
        writes.add(() -> output.write(channel, 0, region, image.read(channel, 0, region)));
      }
      Collections.shuffle(writes, new Random(3));
      writes.parallelStream().forEach(Runnable::run);
      output.commit();
    }

    assertThat(pieces).hasSameBinaryContentAs(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theLocaleChangesNothing(String language) {
    Calibration calibration = new Calibration(1234.5, 0.1, 0.25, "INCH");
    Image image =
        TestImages.noise(TestImages.picture(2, SampleType.UINT16).calibration(calibration));
    Locale usual = Locale.getDefault();
    for (String extension : List.of(".TIFF", ".PNG")) {
      Path expected = folder.resolve("usual" + extension);
      Path file = folder.resolve("=1+1, it's" + extension);
      ImageFiles.write(image, expected);
      try {
        Locale.setDefault(Locale.forLanguageTag(language));
        ImageFiles.write(ImageFiles.read(expected), folder.resolve("copy" + extension));
        ImageFiles.write(image, file);
        assertThat(ImageFiles.read(file).info().calibration()).isEqualTo(calibration);
      } finally {
        Locale.setDefault(usual);
      }
      assertThat(file).hasSameBinaryContentAs(expected);
      assertThat(folder.resolve("copy" + extension)).hasSameBinaryContentAs(expected);
    }
  }

  @Test
  void aUnitCannotChangeTheLayout() {
    Calibration calibration = new Calibration(Math.PI * 1e-12, 1, 1, "a\nslices=9\\");
    Image image = TestImages.noise(GRAY.info().toBuilder().calibration(calibration));
    ImageFiles.write(image, folder.resolve("a.tif"));

    assertThat(ImageFiles.read(folder.resolve("a.tif")).info())
        .usingRecursiveComparison()
        .isEqualTo(image.info());
  }

  @Test
  void anExistingFileStaysUntilItsReplacementIsWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("a.tif"), "old");

    assertThatThrownBy(() -> ImageFiles.write(GRAY, file)).hasMessage(file + ": already exists");
    ImageFiles.create(file, GRAY.info(), true).close();
    assertThat(file).hasContent("old");

    ImageFiles.write(GRAY, file, SampleType.UINT8, true);
    TestImages.assertSameSamples(ImageFiles.read(file), GRAY);
    assertThat(folder.toFile().list()).containsExactly("a.tif");
  }

  @Test
  void aFileThatAppearsMeanwhileIsNotReplaced() throws IOException {
    Path file = folder.resolve("new/folder/a.tif");
    try (ImageOutput output = ImageFiles.create(file, GRAY.info(), false)) {
      Files.writeString(file, "another's");

      assertThatThrownBy(output::commit).hasMessage(file + ": already exists");
    }
    assertThat(file).hasContent("another's");
  }

  @Test
  void aFolderThatCannotBeMadeIsNamed() throws IOException {
    Path blocker = Files.createFile(folder.resolve("file"));

    assertThatThrownBy(() -> ImageFiles.checkWritable(blocker.resolve("a.tif"), GRAY.info(), false))
        .hasMessageEndingWith(blocker + " is not a folder");
  }
}
