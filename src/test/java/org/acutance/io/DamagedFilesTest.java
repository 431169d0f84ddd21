package org.acutance.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Lut;
import org.acutance.imaging.SampleType;
import org.acutance.io.internal.tiff.TestTiff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A bad file gives one line with its name and the cause: no other exception, and no hang. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedFilesTest {
  private static final int MUTATIONS = Integer.getInteger("acutance.mutations", 250);
  private static final byte[] EXTREMES = {0, 1, 0x7f, (byte) 0x80, -1};

  @TempDir Path folder;

  /** A name whose extension we write, or options with which tiffcp stores a picture. */
  static List<String> kinds() {
    return List.of(
        "stack.tif",
        "ome.tif",
        "shaped.tif",
        "a.png",
        "a.jpg",
        "a.ppm",
        "a.bmp",
        "a.fits",
        "a.ome.tif",
        "-c zstd:2 -r 4",
        "-c lzw:2 -r 4",
        "-B -8 -c zip -t -w 16 -l 16",
        "-c packbits -p separate",
        "-c jpeg -r 16");
  }

  @Test
  void whatIsNoImageIsNamed() throws IOException {
    assertRefused(folder.resolve("missing.tif"), "no such file");
    assertRefused(folder, "is a folder");
    assertRefused(Files.createFile(folder.resolve("empty.tif")), "the file is empty");
    assertRefused(
        Files.writeString(folder.resolve("page.png"), "<html>404</html>"), "not an image");
    assertRefused(
        Files.writeString(folder.resolve("a.bmp"), "BMI of the patients, by year"), "not an image");
    assertRefused(
        Files.writeString(folder.resolve("a.tif"), "GIF89a"), "GIF files are not supported");
  }

  @ParameterizedTest
  @CsvSource({
    "1f8b0800, packed with gzip",
    "5a495352415746494c45, CZI files",
    "dacebe0a, ND2 files",
    "70000000a1b200002a, LIF files",
    "894844460d0a1a0a, HDF5"
  })
  void aFileOfAnotherKindIsNamed(String start, String message) throws IOException {
    assertRefused(Files.write(folder.resolve("a.tif"), HexFormat.of().parseHex(start)), message);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aCutFileIsNeverHalfRead(String kind) throws Exception {
    Path file = sample(kind);
    byte[] bytes = Files.readAllBytes(file);
    Image whole = ImageFiles.read(file);
    for (int length = 0; length < bytes.length; length += 1 + (bytes.length - length) / 40) {
      Files.write(file, Arrays.copyOf(bytes, length));

      if (isRead(file, "cut to " + length)) {
        // Only padding, or a tag that is not used, can have gone.
        TestImages.assertSameSamples(ImageFiles.read(file), whole);
      }
    }
    assertRefused(Files.write(file, Arrays.copyOf(bytes, bytes.length / 2)), "truncated");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aMutatedFileIsReadOrRefusedInOneLine(String kind) throws Exception {
    Path file = sample(kind);
    byte[] original = Files.readAllBytes(file);
    int refused = 0;
    for (int seed = 0; seed < MUTATIONS; seed++) {
      Random random = new Random(seed);
      byte[] bytes = original.clone();
      for (int change = 0; change <= seed % 4; change++) {
        // Headers lie at the start, and TIFF's directories at the end.
        int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 200));
        bytes[random.nextBoolean() ? at : bytes.length - 1 - at] =
            random.nextBoolean()
                ? EXTREMES[random.nextInt(EXTREMES.length)]
                : (byte) random.nextInt();
      }
      refused += isRead(Files.write(file, bytes), "seed " + seed) ? 0 : 1;
    }
    assertThat(refused).isPositive();
  }

  private static boolean isRead(Path file, String change) {
    Throwable failure = catchThrowable(() -> ImageFiles.read(file));
    if (failure != null) {
      assertThat(failure)
          .as(change)
          .isInstanceOf(FileException.class)
          .hasMessageStartingWith(file + ": ");
      assertThat(failure.getMessage())
          .as(change)
          .hasLineCount(1)
          .doesNotContain("Exception", "null");
    }
    return failure == null;
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> ImageFiles.read(file))
        .isInstanceOf(FileException.class)
        .hasMessageStartingWith(file + ": " + cause);
  }

  private Path sample(String kind) throws Exception {
    Path file = folder.resolve(kind.startsWith("-") ? "plain.tif" : kind);
    if (kind.equals("ome.tif") || kind.equals("shaped.tif")) {
      String pixels = "SizeX='2' SizeY='2' SizeZ='2' DimensionOrder='XYZCT' PhysicalSizeX='0.1'";
      String description =
          kind.equals("ome.tif")
              ? TestTiff.omeXml(pixels, "<Channel Color='-1'/><TiffData IFD='0' PlaneCount='2'/>")
              : "{\"axes\": \"TYX\", \"shape\": [2, 2, 2]}";
      return new TestTiff(2, 2, 8)
          .describedAs(description)
          .write(file, List.of(new byte[4], new byte[4]));
    }
    ImageInfo.Builder info = TestImages.picture(3, SampleType.UINT8);
    if (kind.equals("stack.tif")) {
      info = TestImages.info(3, 2, 2, SampleType.FLOAT32).channels(2).notes("notes");
      info.labels(Collections.nCopies(4, "label")).luts(Collections.nCopies(2, Lut.ramp(0xff)));
    }
    ImageFiles.write(TestImages.noise(info.calibration(new Calibration(0.1, 0.1, 2, "mm"))), file);
    if (!kind.startsWith("-")) {
      return file;
    }
    Programs.libtiff("tiffcp " + kind, file, folder.resolve("packed.tif"));
    return folder.resolve("packed.tif");
  }
}
