package org.acutance.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acutance.cli.internal.Commands;
import org.acutance.cli.internal.Console;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.io.ImageFiles;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Submits the built jar to a cluster of two executor processes on loopback. */
class SparkIT {
  private static final Path JAR = Path.of("target/acutance-spark.jar").toAbsolutePath();
  private static final int PATIENCE_MINUTES = 8;

  private static final Pattern TASK_STARTED =
      Pattern.compile("Starting task .* \\(TID (\\d+)\\) \\(\\S+ executor (\\d+),");

  /** Task 0 asks for the heap, five restore files, one plans the large file, and tiles follow. */
  private static final Set<String> TASKS_TO_KILL = Set.of("3", "12");

  @TempDir Path folder;

  @Test
  void theJarHoldsNoSpark() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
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

    Process driver = submit(command.formatted("spark").replace("@", ""));
    String log = followAndKill(driver);
    StringWriter said = new StringWriter();
    String[] local =
        Stream.of(command.formatted("local").split(" "))
            .map(word -> word.replace("@", folder + File.separator))
            .toArray(String[]::new);
    int code =
        Commands.run(local, new Console(new PrintWriter(said), new PrintWriter(said), false));

    assertThat(code).as(said.toString()).isEqualTo(1);
    assertThat(driver.waitFor()).as(log).isEqualTo(1);
    assertThat(log).contains("5 restored, 1 failed", "broken.tif: not an image");
    assertThat(log).contains(" executor 0,", " executor 1,", "Lost executor");
    assertThat(log.lines().filter(line -> line.contains("Starting task 0.1 "))).hasSize(2);
    assertThat(files("spark")).hasSize(10).isEqualTo(files("local"));
    for (Path file : files("local")) {
      assertThat(folder.resolve("spark").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("local").resolve(file));
    }
    assertThat(solves("spark.json")).contains("\"region\"").isEqualTo(solves("local.json"));
  }

  private void picture(String name, int side, int seed) {
    Random random = new Random(seed);
    Grid grid = new Grid(side, side, 1);
    float[] samples = new float[grid.size()];
    for (int i = 0; i < samples.length; i++) {
      double waves = Math.sin(i % side / 5.0 + seed) * Math.cos(i / side / 7.0);
      samples[i] = (float) (100 + 60 * Math.tanh(4 * waves) + random.nextGaussian());
    }
    ImageFiles.write(Image.of(grid, samples), folder.resolve(name));
  }

  /** Does what the script {@code spark-submit} does. */
  private Process submit(String arguments) throws IOException {
    Path home = folder.resolve("spark-home");
    Files.createDirectories(home.resolve("jars"));
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    line.addAll(List.of("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder));
    line.addAll(List.of("-cp", sparkJars()));
    line.addAll(
        List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[2,1,1024]"));
    for (String setting :
        List.of(
            "cores.max=2",
            "executor.cores=1",
            "scheduler.minRegisteredResourcesRatio=1",
            "scheduler.maxRegisteredResourcesWaitingTime=180s",
            "executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
            "driver.host=127.0.0.1",
            "ui.enabled=false",
            "log.level=INFO")) {
      line.addAll(List.of("--conf", "spark." + setting));
    }
    line.add(JAR.toString());
    line.addAll(List.of(arguments.split(" ")));
    ProcessBuilder builder =
        new ProcessBuilder(line).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_DIST_CLASSPATH", sparkJars());
    builder.environment().put("SPARK_SCALA_VERSION", "2.12");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("SPARK_LOCAL_HOSTNAME", "127.0.0.1");
    return builder.start();
  }

  /** The jars that Maven fetched stand in for a Spark installation. Acutance is not among them. */
  private static String sparkJars() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar") && !Path.of(entry).startsWith(JAR.getParent()))
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Reads the driver's log to its end, and kills executors as they start certain tasks. */
  private static String followAndKill(Process driver) throws IOException {
    CompletableFuture.delayedExecutor(PATIENCE_MINUTES, TimeUnit.MINUTES)
        .execute(() -> stop(driver));
    StringBuilder log = new StringBuilder();
    try (BufferedReader lines = driver.inputReader()) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        log.append(line).append('\n');
        Matcher task = TASK_STARTED.matcher(line);
        if (task.find() && TASKS_TO_KILL.contains(task.group(1))) {
          kill(driver, task.group(2));
        }
      }
    }
    Files.writeString(Path.of("target/spark/driver.log"), log);
    return log.toString();
  }

  /** Each executor works in a folder named by its number, which a long command line may hide. */
  private static void kill(Process driver, String executor) {
    driver
        .children()
        .filter(child -> workingFolder(child).endsWith(executor))
        .forEach(ProcessHandle::destroyForcibly);
  }

  private static Path workingFolder(ProcessHandle process) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/" + process.pid() + "/cwd"));
    } catch (IOException alreadyEnded) {
      return Path.of("");
    }
  }

  private static void stop(Process driver) {
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly();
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
    return text.substring(text.indexOf("\"runs\"")).replaceAll("\"seconds\": [^,]*", "");
  }
}
