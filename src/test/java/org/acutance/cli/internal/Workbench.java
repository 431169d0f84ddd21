package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** A folder with small pictures, and the command line run on it in this process. */
public record Workbench(Path folder) {
  /** A blur and a model that are quick. */
  public static final String QUICK = " --gaussian 1 --model l0l2";

  public record Ended(int code, String out, String err) {
    public Ended succeeded() {
      assertThat(code).as(err).isZero();
      return this;
    }

    /** Checks the exit code, and that the one line of the error holds the words. */
    public void failed(int expectedCode, String... words) {
      assertThat(err.lines()).hasSize(1);
      assertThat(err).startsWith("acutance: ").contains(words).doesNotContain("Exception");
      assertThat(code).isEqualTo(expectedCode);
    }
  }

  /** Runs a line split at spaces. An @ stands for the folder, and a ~ for a space. */
  public Ended run(String line) {
    return run(line, false);
  }

  public Ended run(String line, boolean terminal) {
    String[] words = line.isEmpty() ? new String[0] : line.split(" ");
    Arrays.setAll(words, i -> words[i].replace('~', ' ').replace("@", folder + "/"));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Commands.run(words, new Console(new PrintWriter(out), new PrintWriter(err), terminal));
    return new Ended(code, out.toString(), err.toString());
  }

  public Path path(String name) {
    return folder.resolve(name);
  }

  /** Writes an 8-bit picture of blocks, which differs from seed to seed. */
  public Path picture(String name, int seed) {
    return picture(
        name,
        seed,
        ImageInfo.of(new Grid(32, 24, 1)).toBuilder().sampleType(SampleType.UINT8).build());
  }

  public Path picture(String name, int seed, ImageInfo info) {
    Image image = Image.blank(info);
    Random random = new Random(seed);
    int width = info.grid().width();
    for (int p = 0; p < info.planes(); p++) {
      int[] levels = random.ints(64, 60, 180).toArray();
      float[] plane = image.plane(p % info.channels(), p / info.channels(), 0);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = levels[i % width / 6 % 8 + i / width / 6 % 8 * 8];
      }
    }
    ImageFiles.write(image, path(name));
    return path(name);
  }

  public Image image(String name) {
    return ImageFiles.read(path(name));
  }

  public JsonObject json(String name) throws IOException {
    return JsonParser.parseString(Files.readString(path(name))).getAsJsonObject();
  }

  public List<CSVRecord> csv(String name) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(path(name))))
        .getRecords();
  }

  public List<String> column(String name, String column) throws IOException {
    return csv(name).stream().map(row -> row.get(column)).toList();
  }

  /** Every file below a folder, hidden ones included. */
  public List<String> files(String name) throws IOException {
    try (Stream<Path> all = Files.walk(path(name))) {
      return all.filter(Files::isRegularFile)
          .map(f -> path(name).relativize(f).toString().replace('\\', '/'))
          .sorted()
          .toList();
    }
  }
}
