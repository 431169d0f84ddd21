package org.acutance.benchmark;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.acutance.cli.Main;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.linalg.Threads;
import org.acutance.report.internal.Table;
import org.acutance.restore.Model;
import org.acutance.restore.Restorer;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.degrade.Degrader;

/** What finding points costs: on single frames beside the adaptive model, and on a long movie. */
final class PointsBenchmark {
  private static final int REPEATS = 4;
  private static final double SIGMA = 1.3;
  private static final int REACH = 6;
  private static final float SKY = 140;
  private static final double FAINTEST = 2000;

  private static final Grid MOVIE_FRAME = new Grid(128, 128, 1);
  private static final int POINTS_A_FRAME = 50;

  /** Less than the long movie's pixels take. */
  private static final int HEAP_MEGABYTES = 48;

  private PointsBenchmark() {}

  /** Processor time on one thread: more points in one frame, then larger frames, then a stack. */
  static Table frames() {
    Table table =
        new Table(List.of("frame", "points", "seconds", "overAdaptive", "millisecondsAPoint"));
    for (int count : new int[] {250, 500, 1000}) {
      addRow(table, new Grid(256, 256, 1), count);
    }
    addRow(table, new Grid(512, 512, 1), 4000);
    addRow(table, new Grid(1024, 1024, 1), 4000);
    addRow(table, new Grid(1024, 1024, 1), 16_000);
    addRow(table, new Grid(128, 128, 32), 300);
    return table;
  }

  private static void addRow(Table table, Grid grid, int count) {
    Image image = observe(grid, count, 1);
    Psf psf = Psfs.gaussian(SIGMA, SIGMA, grid.depth() > 1 ? SIGMA : 0);
    double sparse = Double.POSITIVE_INFINITY;
    double adaptive = Double.POSITIVE_INFINITY;
    for (int i = 0; i < REPEATS; i++) {
      sparse = Math.min(sparse, seconds(image, psf, Model.SPARSE));
      adaptive = Math.min(adaptive, seconds(image, psf, Model.ADAPTIVE));
    }
    table.addRow(grid.toString(), count, sparse, sparse / adaptive, 1000 * sparse / count);
  }

  private static double seconds(Image image, Psf psf, Model model) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Threads.limit(1, () -> Restorer.of(psf, Settings.defaults().withModel(model)).restore(image));
    return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) * 1e-9;
  }

  /** The whole process, from file to table, in the same small heap however long the movie. */
  static Table movies() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("target", "benchmark"));
    Path movie = folder.resolve("movie.tif");
    Path points = folder.resolve("points.csv");
    Table table = new Table(List.of("frames", "points", "found", "heapMegabytes", "seconds"));
    for (int frames : new int[] {100, 1000}) {
      Image image = Image.blank(ImageInfo.of(MOVIE_FRAME).toBuilder().frames(frames).build());
      for (int frame = 0; frame < frames; frame++) {
        float[] pixels = observe(MOVIE_FRAME, POINTS_A_FRAME, frame).plane(0, 0, 0);
        image.write(0, frame, Region.all(MOVIE_FRAME), pixels);
      }
      ImageFiles.write(image, movie, SampleType.UINT16, true);
      double seconds = deblur(movie, points, folder.resolve("out.tif"));
      try (Stream<String> lines = Files.lines(points)) {
        table.addRow(frames, frames * POINTS_A_FRAME, lines.count() - 1, HEAP_MEGABYTES, seconds);
      }
    }
    return table;
  }

  private static double deblur(Path movie, Path points, Path output)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + HEAP_MEGABYTES + "m", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("deblur", movie.toString(), "--gaussian", String.valueOf(SIGMA)));
    command.addAll(List.of("--model", "sparse", "--points", points.toString()));
    command.addAll(List.of("--quiet", "--overwrite", "-o", output.toString()));
    long start = System.nanoTime();
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("this failed: " + String.join(" ", command));
    }
    return (System.nanoTime() - start) * 1e-9;
  }

  /** Points at random places, of one to five times the faintest flux, with a camera's noise. */
  private static Image observe(Grid grid, int count, long seed) {
    Random random = new Random(seed);
    float[] samples = new float[grid.size()];
    Arrays.fill(samples, SKY);
    for (int i = 0; i < count; i++) {
      double flux = FAINTEST * Math.pow(5, random.nextDouble());
      Bell alongX = Bell.within(grid.width(), random);
      Bell alongY = Bell.within(grid.height(), random);
      Bell alongZ = Bell.within(grid.depth(), random);
      for (int z = alongZ.first(); z <= alongZ.last(); z++) {
        for (int y = alongY.first(); y <= alongY.last(); y++) {
          for (int x = alongX.first(); x <= alongX.last(); x++) {
            double light = flux * alongX.at(x) * alongY.at(y) * alongZ.at(z);
            samples[grid.index(x, y, z)] += (float) light;
          }
        }
      }
    }
    Psf none = Psfs.measured(Image.of(new Grid(1, 1, 1), new float[] {1}));
    return new Degrader(none, Boundary.PERIODIC, new Noise.Photon(2, 100), seed)
        .degrade(Image.of(grid, samples), notice -> {});
  }

  /** A point's light along an axis of this length. */
  private record Bell(double centre, int length) {
    static Bell within(int length, Random random) {
      return new Bell(random.nextDouble() * (length - 1), length);
    }

    int first() {
      return Math.max(0, (int) centre - REACH);
    }

    int last() {
      return Math.min(length - 1, (int) centre + REACH + 1);
    }

    double at(int pixel) {
      double t = (pixel - centre) / SIGMA;
      return length == 1 ? 1 : Math.exp(-t * t / 2) / Math.sqrt(2 * Math.PI) / SIGMA;
    }
  }
}
