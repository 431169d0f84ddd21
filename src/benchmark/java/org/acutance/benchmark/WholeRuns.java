package org.acutance.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.report.internal.Table;

/** Times restorations as whole processes. */
final class WholeRuns {
  private static final int FURTHER_FRAMES = 10;
  private static final List<String> STACKS =
      List.of(
          "stacks/nuclei",
          "stacks/puncta",
          "stacks/tissue",
          "stacks/organelles",
          "stacks/aberrated",
          "nucleus");

  private final Yardstick yardstick;
  private final Table table =
      new Table(List.of("run", "heap", "seconds", "pairs", "overOneThread"));

  WholeRuns(Yardstick yardstick) {
    this.yardstick = yardstick;
  }

  Table pictures() throws IOException, InterruptedException {
    // The last has ten times the pixels of the one before.
    for (int side : new int[] {256, 1024, 3238}) {
      addRow(side + "x" + side, new Deblur(Samples.picture(side, 1), Samples.BLUR, "4g"));
    }
    addFurtherFrames();
    Path photo = Samples.colourJpeg(new Grid(4000, 3000, 1));
    addRow("4000x3000 colour JPEG", new Deblur(photo, Samples.BLUR, "1g"));
    return table;
  }

  Table stacks(Path cases) throws IOException, InterruptedException {
    addRow("sample", new Deblur(Path.of("images", "cell-blurred.tif"), Samples.OPTICS, "256m"));
    for (String name : STACKS) {
      Path folder = cases.resolve(name);
      if (Files.isDirectory(folder)) {
        List<String> psf = List.of("--psf", folder.resolve("psf.tif").toString());
        addRow(name, new Deblur(folder.resolve("observed.tif"), psf, "256m"));
      }
    }
    return table;
  }

  /** Each takes minutes, and runs once. */
  Table cameraStacks() throws IOException, InterruptedException {
    for (int side : new int[] {512, 2048}) {
      Grid grid = new Grid(side, side, 60);
      double seconds = new Deblur(Samples.stack(grid), Samples.OPTICS, "4g").seconds();
      table.addRow(grid.toString(), "4g", seconds, seconds / yardstick.seconds(), null);
    }
    return table;
  }

  private void addRow(String name, Deblur run) throws IOException, InterruptedException {
    double[] seconds = new double[Deblur.REPEATS];
    double[] pairs = new double[Deblur.REPEATS];
    double[] overOneThread = new double[Deblur.REPEATS];
    for (int i = 0; i < Deblur.REPEATS; i++) {
      double pair = yardstick.seconds();
      seconds[i] = run.seconds();
      pairs[i] = seconds[i] / pair;
      overOneThread[i] = run.seconds("--threads", "1") / seconds[i];
    }
    table.addRow(
        name,
        run.heap(),
        Yardstick.median(seconds),
        Yardstick.median(pairs),
        Yardstick.median(overOneThread));
  }

  private void addFurtherFrames() throws IOException, InterruptedException {
    Deblur first = new Deblur(Samples.picture(1024, 1), Samples.BLUR, "4g");
    Deblur series = new Deblur(Samples.picture(1024, 1 + FURTHER_FRAMES), Samples.BLUR, "4g");
    double[] seconds = new double[Deblur.REPEATS];
    for (int i = 0; i < Deblur.REPEATS; i++) {
      seconds[i] = (series.seconds() - first.seconds()) / FURTHER_FRAMES;
    }
    double each = Yardstick.median(seconds);
    table.addRow("each further 1024x1024", "4g", each, each / yardstick.seconds(), null);
  }
}
