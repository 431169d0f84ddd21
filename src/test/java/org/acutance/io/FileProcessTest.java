package org.acutance.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.internal.tiff.TestTiff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in a process that has little memory, runs out of disk or is killed. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "needs sparse files, signals and ulimit")
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FileProcessTest {
  private static final Image GRAY = TestImages.noise(TestImages.picture(1, SampleType.UINT8));

  @TempDir Path folder;

  /** Copies each odd argument to the next, and prints the failures. */
  static final class Copy {
    public static void main(String[] files) {
      for (int i = 0; i < files.length; i += 2) {
        try (ImageInput input = ImageFiles.open(Path.of(files[i]))) {
          ImageFiles.write(input, Path.of(files[i + 1]));
        } catch (FileException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  /** Starts a file, says so, and waits. */
  static final class Unfinished {
    public static void main(String[] files) throws IOException {
      try (ImageOutput output =
          ImageFiles.create(Path.of(files[0]), ImageInfo.of(new Grid(2, 2, 1)), false)) {
        output.write(0, 0, Region.all(new Grid(2, 1, 1)), new float[2]);
        System.out.println("started");
        Thread.currentThread().join(60_000);
      } catch (InterruptedException e) {
        throw new IOException(e);
      }
    }
  }

  @Test
  void aKilledRunLeavesNoOutputAndTheNextRunNoLitter() throws Exception {
    Path file = folder.resolve("a.tif");
    Process process = startUnfinished(file);
    assertThat(AtomicFile.removeAbandoned(folder)).as("a temporary in use").isZero();
    process.destroyForcibly().waitFor();
    assertThat(folder.toFile().listFiles())
        .singleElement()
        .matches(f -> f.getName().matches("\\.acutance-.*\\.part"));

    ImageFiles.write(GRAY, file);

    assertThat(folder.toFile().list()).containsExactly("a.tif");
  }

  @Test
  void anInterruptedRunLeavesNothing() throws Exception {
    Process process = startUnfinished(folder.resolve("a.tif"));
    process.destroy();
    process.waitFor();

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aWriteThatRunsOutOfRoomIsNamedAndLeavesNothing() throws Exception {
    Path input = folder.resolve("in.tif");
    Path tiff = folder.resolve("out.tif");
    Path png = folder.resolve("out.png");
    ImageFiles.write(TestImages.noise(TestImages.info(400, 400, 1, SampleType.UINT16)), input);
    List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 200; exec \"$@\"", "sh"));
    command.addAll(Programs.java("-Xmx64m", Copy.class, input, tiff, input, png));

    assertThat(Programs.run(command)).hasLineCount(2).contains(tiff + ": ", png + ": ");
    assertThat(folder.toFile().list()).containsExactly("in.tif");
  }

  @Test
  void inflatedHeadersAreRefusedBeforeMemoryIsAskedFor() throws Exception {
    List<Path> files = new ArrayList<>();
    for (int side : new int[] {16_000, 65_000, 2_000_000_000}) {
      for (Path file : inflated(side)) {
        files.addAll(List.of(file, folder.resolve("out.tif")));
      }
    }
    List<String> command = Programs.java("-Xmx32m", Copy.class, files.toArray());
    command.add(1, "-XX:+ExitOnOutOfMemoryError");

    assertThat(Programs.run(command).lines())
        .hasSize(files.size() / 2)
        .allMatch(line -> line.matches(".*: (too large|truncated).*"));
  }

  @Test
  void aPlaneLargerThanMemoryIsStreamed() throws Exception {
    Path input = folder.resolve("in.tif");
    Path packed = folder.resolve("one-strip.tif");
    Path output = folder.resolve("out.tif");
    writeLastCorner(input, TestImages.info(8192, 2048, 1, SampleType.UINT16).build());
    Programs.libtiff("tiffcp -c lzw -r 2048", input, packed);

    assertThat(Programs.run(Programs.java("-Xmx16m", Copy.class, packed, output))).isEmpty();
    assertThat(Files.mismatch(input, output)).isEqualTo(-1);
  }

  @Test
  void aFilePastFourGigabytesIsBigTiff() throws Exception {
    Path file = folder.resolve("big.tif");
    Region corner =
        writeLastCorner(file, TestImages.info(20_000, 20_000, 3, SampleType.FLOAT32).build());

    assertThat(Files.size(file)).isGreaterThan(1L << 32);
    try (ImageInput input = ImageFiles.open(file)) {
      assertThat(input.read(0, 0, corner)).isEqualTo(GRAY.plane(0, 0, 0));
    }
    assertThat(Programs.libtiff("tiffdump", file))
        .contains("BigTIFF", "Directory 2", "<3200000016>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "png"})
  void theCommonFormatsLoadNothingTheyDoNotNeed(String extension) throws Exception {
    Path input = folder.resolve("in." + extension);
    ImageFiles.write(GRAY, input);

    Path output = folder.resolve("out." + extension);

    assertThat(Programs.run(Programs.java("-verbose:class", Copy.class, input, output)))
        .contains("OutputFile")
        .doesNotContain(" ij.", "imaging.Imaging", "Gson", "ObjectMethods")
        .matches(
            loaded -> extension.equals("png") || !loaded.contains("java.awt"), "no AWT for TIFF");
  }

  private static Process startUnfinished(Path file) throws IOException {
    Process process = new ProcessBuilder(Programs.java("-Xmx32m", Unfinished.class, file)).start();
    assertThat(process.inputReader().readLine()).isEqualTo("started");
    return process;
  }

  private static Region writeLastCorner(Path file, ImageInfo info) {
    Grid all = info.grid();
    Grid part = GRAY.info().grid();
    Region corner =
        new Region(all.width() - part.width(), all.height() - part.height(), all.depth() - 1, part);
    try (ImageOutput output = ImageFiles.create(file, info, false)) {
      output.write(0, 0, corner, GRAY.plane(0, 0, 0));
      output.commit();
    }
    return corner;
  }

  /** A small file of each format, whose header claims a square of the given side. */
  private List<Path> inflated(int side) throws IOException {
    ByteBuffer png = encoded("png").putInt(16, side).putInt(20, side);
    CRC32 sum = new CRC32();
    sum.update(png.slice(12, 17));
    png.putInt(29, (int) sum.getValue());
    ByteBuffer bmp =
        encoded("bmp").order(ByteOrder.LITTLE_ENDIAN).putInt(18, side).putInt(22, side);
    ByteBuffer jpeg = encoded("jpg");
    int frame = 0;
    while (jpeg.getChar(frame) != 0xffc0) {
      frame++;
    }
    char most = (char) Math.min(side, Character.MAX_VALUE);
    jpeg.putChar(frame + 5, most).putChar(frame + 7, most);
    return List.of(
        Files.write(folder.resolve(side + ".png"), png.array()),
        Files.write(folder.resolve(side + ".bmp"), bmp.array()),
        Files.write(folder.resolve(side + ".jpg"), jpeg.array()),
        Files.writeString(folder.resolve(side + ".pgm"), "P5 " + side + " " + side + " 255 abc"),
        new TestTiff(side, side, 8).write(folder.resolve(side + ".tif"), List.of(new byte[8])));
  }

  private ByteBuffer encoded(String extension) throws IOException {
    Path file = folder.resolve("small." + extension);
    ImageFiles.write(GRAY, file, SampleType.UINT8, true);
    return ByteBuffer.wrap(Files.readAllBytes(file));
  }
}
