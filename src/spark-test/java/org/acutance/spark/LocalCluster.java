package org.acutance.spark;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A submission of the built jar to a cluster of two executor processes on loopback. For Linux. */
final class LocalCluster {
  static final Path JAR = Path.of("target/acutance-spark.jar").toAbsolutePath();
  private static final int PATIENCE_MINUTES = 5;

  private final Process driver;

  LocalCluster(Path folder, String arguments, String... settings) throws IOException {
    driver = submit(folder, arguments, settings);
  }

  /** Hands on each line of the driver's log as it comes, and returns the whole. */
  String follow(Consumer<String> reader) throws IOException {
    CompletableFuture.delayedExecutor(PATIENCE_MINUTES, TimeUnit.MINUTES).execute(this::stop);
    StringBuilder log = new StringBuilder();
    try (BufferedReader lines = driver.inputReader()) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        log.append(line).append('\n');
        reader.accept(line);
      }
    }
    Files.writeString(Path.of("target/spark/driver.log"), log);
    return log.toString();
  }

  int exitCode() throws InterruptedException {
    return driver.waitFor();
  }

  /** Each executor works in a folder named by its number, which a long command line may hide. */
  void kill(String executor) {
    driver
        .children()
        .filter(child -> target(Path.of("/proc/" + child.pid() + "/cwd")).endsWith(executor))
        .forEach(ProcessHandle::destroyForcibly);
  }

  /** From now on, acts on each executor that is seen with a file in this folder open. */
  void watch(Path folder, Consumer<ProcessHandle> action) {
    Runnable watcher =
        () -> {
          while (driver.isAlive()) {
            driver.children().filter(child -> uses(child, folder)).forEach(action);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
          }
        };
    new Thread(watcher).start();
  }

  private static boolean uses(ProcessHandle process, Path folder) {
    File[] open = new File("/proc/" + process.pid() + "/fd").listFiles();
    return open != null && Stream.of(open).anyMatch(fd -> target(fd.toPath()).startsWith(folder));
  }

  private static Path target(Path link) {
    try {
      return Files.readSymbolicLink(link);
    } catch (IOException gone) {
      return Path.of("");
    }
  }

  private void stop() {
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly();
  }

  /** Does what the script {@code spark-submit} does. */
  private static Process submit(Path folder, String arguments, String... settings)
      throws IOException {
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
    Stream.of(settings).forEach(setting -> line.addAll(List.of("--conf", "spark." + setting)));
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
}
