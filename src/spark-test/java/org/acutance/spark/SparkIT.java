package org.acutance.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acutance.cli.internal.Commands;
import org.acutance.cli.internal.Console;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Submits the built jar to a cluster of two executor processes on loopback. */
class SparkIT {

  private static final Pattern TASK_STARTED =
      Pattern.compile("Starting task .* \\(TID (\\d+)\\) \\(\\S+ executor (\\d+),");

  /** Task 0 asks for the heap, eight are for the small files, one plans the large, tiles follow. */
  private static final Set<String> TASKS_TO_KILL = Set.of("3", "14");

  @TempDir Path folder;

  @Test
  void theJarHoldsNoSpark() throws IOException {
    try (JarFile jar = new JarFile(LocalCluster.JAR.toFile())) {
      assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
          .contains("org/acutance/spark/Main.class")
          .noneMatch(name -> name.startsWith("org/apache/") || name.startsWith("scala/"));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void executorsThatAreKilledChangeNoByte() throws IOException, InterruptedException {
    for (int i = 0; i < 4; i++) {
      picture("in/small-" + i + ".tif", 96, i);
    }
    picture("in/large.tif", 320, 4);
    Files.writeString(folder.resolve("in/broken.tif"), "no picture");
    ImageFiles.write(
        Image.of(new Grid(3, 3, 1), new float[] {1, 2, 1, 2, 5, 2, 0, 2, 1}),
        folder.resolve("psf.tif"));
    String command = "deblur @in --psf @psf.tif --tile 80 -o @%1$s/out --residual @%1$s/residual";
    command += " --summary @%1$s.csv --report @%1$s.json";

    LocalCluster cluster = new LocalCluster(folder, command.formatted("spark").replace("@", ""));
    String log =
        cluster.follow(
            line -> {
              Matcher task = TASK_STARTED.matcher(line);
              if (task.find() && TASKS_TO_KILL.contains(task.group(1))) {
                cluster.kill(task.group(2));
              }
            });
    StringWriter said = new StringWriter();
    String[] local =
        Stream.of(command.formatted("local").split(" "))
            .map(word -> word.replace("@", folder + File.separator))
            .toArray(String[]::new);
    int code =
        Commands.run(local, new Console(new PrintWriter(said), new PrintWriter(said), false));

    assertThat(code).as(said.toString()).isEqualTo(1);
    assertThat(cluster.exitCode()).as(log).isEqualTo(1);
    assertThat(log).contains("5 restored, 1 failed", "broken.tif: not an image");
    assertThat(log).contains(" executor 0,", " executor 1,", "Lost executor");
    assertThat(log.lines().filter(line -> line.matches(".*Starting task \\d+\\.1 .*"))).hasSize(2);
    assertThat(files("spark")).hasSize(10).isEqualTo(files("local"));
    for (Path file : files("local")) {
      assertThat(folder.resolve("spark").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
    }
    assertThat(solves("spark.json")).contains("\"region\"").isEqualTo(solves("local.json"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileThatKillsEveryExecutorCostsOnlyItself() throws IOException, InterruptedException {
    for (String name : List.of("a", "deadly/b", "c", "d")) {
      picture("in/" + name + ".tif", 200, 0);
    }
    Files.writeString(folder.resolve("in/late.tif"), "not there yet");
    LocalCluster cluster =
        new LocalCluster(folder, "in --recursive --gaussian 1 -o out", "task.maxFailures=2");
    cluster.watch(folder.toRealPath().resolve("out/deadly"), ProcessHandle::destroyForcibly);

    String log =
        cluster.follow(
            line -> {
              if (line.contains("late.tif: trying again")) {
                folder.resolve("in/late.tif").toFile().delete();
                picture("in/late.tif", 64, 0);
              }
            });

    assertThat(cluster.exitCode()).as(log).isEqualTo(1);
    assertThat(log).contains("4 restored, 1 failed", "b.tif: Spark gave up");
    assertThat(files("out"))
        .map(Path::toString)
        .containsExactly("a.tif", "c.tif", "d.tif", "late.tif", "summary.csv");
    assertThat(Files.readAllLines(folder.resolve("out/summary.csv")))
        .filteredOn(row -> row.contains(",failed,"))
        .singleElement(STRING)
        .startsWith("in/deadly/b.tif,");
  }

  /** Spark starts the copy on another host only, so here it can do no more than ask for one. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void sparkSeesAStraggler() throws IOException, InterruptedException {
    picture("in/large.png", 700, 0);
    for (int i = 0; i < 7; i++) {
      picture("in/small-" + i + ".tif", 16, i);
    }
    LocalCluster cluster = new LocalCluster(folder, "in --gaussian 1 -o out", "speculation=true");

    assertThat(cluster.follow(line -> {})).contains("as speculatable", "8 restored");
    assertThat(cluster.exitCode()).isZero();
  }

  private void picture(String name, int side, int seed) {
    Random random = new Random(seed);
    Grid grid = new Grid(side, side, 1);
    float[] samples = new float[grid.size()];
    for (int i = 0; i < samples.length; i++) {
      double waves = Math.sin(i % side / 5.0 + seed) * Math.cos(i / side / 7.0);
      samples[i] = (float) (100 + 60 * Math.tanh(4 * waves) + random.nextGaussian());
    }
    ImageFiles.write(
        Image.of(grid, samples),
        folder.resolve(name),
        name.endsWith(".png") ? SampleType.UINT8 : SampleType.FLOAT32,
        false);
  }

  private List<Path> files(String name) throws IOException {
    Path root = folder.resolve(name);
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).map(root::relativize).sorted().toList();
    }
  }

  /** A report's solves, without their times. */
  private String solves(String report) throws IOException {
    String text = Files.readString(folder.resolve(report));
    return text.substring(text.indexOf("\"runs\"")).replaceAll("\"(seconds|share)\": [^,\\n]*", "");
  }
}
