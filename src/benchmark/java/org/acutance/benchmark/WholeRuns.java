package org.acutance.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psfs;
import org.acutance.io.ImageFiles;
import org.acutance.report.internal.Table;
import org.acutance.restore.internal.degrade.Degrader;

/** Times {@code acutance deblur} as whole processes, with Java's start and the files included. */
final class WholeRuns {
  private static final int REPEATS = 3;
  private static final Path TASKSET = Path.of("/usr/bin/taskset");
  private static final List<String> BLUR = List.of("--gaussian", "2", "--kernel-size", "13");

  private final Yardstick yardstick;
  private final Path folder = Files.createDirectories(Path.of("target", "benchmark"));
  private final Table table =
      new Table(List.of("run", "seconds", "pairs", "overOneThread", "overOneCore"));

  WholeRuns(Yardstick yardstick) throws IOException {
    this.yardstick = yardstick;
  }

  Table measure(Path cases) throws IOException, InterruptedException {
    // The last has ten times the pixels of the one before.
    for (int side : new int[] {256, 1024, 3238}) {
      addRow(side + "x" + side, picture(side), BLUR);
    }
    Path volume = cases.resolve("volume-filaments");
    if (Files.isDirectory(volume)) {
      addRow(
          "volume-filaments",
          volume.resolve("observed.tif"),
          List.of("--psf", volume.resolve("psf.tif").toString()));
    }
    return table;
  }

  private void addRow(String name, Path input, List<String> blur)
      throws IOException, InterruptedException {
    double[] seconds = new double[REPEATS];
    double[] pairs = new double[REPEATS];
    double[] overOneThread = new double[REPEATS];
    double[] overOneCore = new double[REPEATS];
    // With one thread, Java's compiler still has a second core to itself.
    boolean canPin = Files.isExecutable(TASKSET);
    for (int i = 0; i < REPEATS; i++) {
      double pair = yardstick.seconds();
      seconds[i] = time(List.of(), input, blur);
      pairs[i] = seconds[i] / pair;
      overOneThread[i] = time(List.of(), input, blur, "--threads", "1") / seconds[i];
      if (canPin) {
        overOneCore[i] = time(List.of(TASKSET.toString(), "-c", "0"), input, blur) / seconds[i];
      }
    }
    table.addRow(
        name,
        median(seconds),
        median(pairs),
        median(overOneThread),
        canPin ? median(overOneCore) : null);
  }

  private double time(List<String> prefix, Path input, List<String> blur, String... more)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(prefix);
    command.addAll(List.of("scripts/acutance", "deblur", input.toString()));
    command.addAll(List.of("--quiet", "--overwrite", "-o", folder.resolve("out.tif").toString()));
    command.addAll(blur);
    command.addAll(List.of(more));
    long start = System.nanoTime();
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("this failed: " + String.join(" ", command));
    }
    return (System.nanoTime() - start) * 1e-9;
  }

  /** The sample photo, repeated to this size, blurred, with 1% noise. */
  private Path picture(int side) {
    Image photo = ImageFiles.read(Path.of("images", "camera.png"));
    Grid tile = photo.info().grid();
    float[] pixels = photo.plane(0, 0, 0);
    float[] samples = new float[side * side];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = pixels[tile.index(i % side % tile.width(), i / side % tile.height(), 0)];
    }
    Image blurred =
        new Degrader(Psfs.gaussian(2, 2, 0, 13), Boundary.UNKNOWN, new Noise.Gaussian(2.55), 1)
            .degrade(Image.of(new Grid(side, side, 1), samples), notice -> {});
    Path file = folder.resolve(side + ".tif");
    ImageFiles.write(blurred, file, blurred.info().sampleType(), true);
    return file;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
