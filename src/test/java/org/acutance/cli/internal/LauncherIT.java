package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The built jar and the scripts, in processes of their own, away from the checkout. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final Path ROOT = Path.of("").toAbsolutePath();

  private Workbench bench;

  /** A copy of the scripts and the jar, with a Maven that only copies the jar again. */
  @BeforeEach
  void setUp(@TempDir Path folder) throws Exception {
    bench = new Workbench(folder);
    bench.picture("a.tif", 1);
    shell(
            """
            mkdir -p "my kit/src/main" "my kit/target" bin
            touch -t 202001010000 "my kit/pom.xml" "my kit/src/main"
            cp -r "$ROOT/scripts" "my kit"
            cp "$ROOT/target/acutance.jar" "my kit/target"
            : >"my kit/target/acutance.jsa"
            printf '#!/bin/sh\\necho noise; cp "$ROOT/target/acutance.jar" target' >bin/mvn
            chmod +x bin/mvn
            ln -s "../my kit/scripts/acutance" bin/acutance
            """)
        .succeeded();
  }

  @Test
  void theLauncherRebuildsAStaleJarOnceAndSurvivesAForeignArchive() throws Exception {
    var first =
        shell("touch -t 201901010000 my*/target/acutance.*; acutance --version").succeeded();
    assertThat(first.out()).matches("Acutance \\d+\\.\\d+\\.\\d+\\S*\n");
    assertThat(first.err()).contains("building", "noise");
    // Some builds of Java archive no class from a path with a space in it.
    shell("mv 'my kit' mykit; rm -f mykit/target/*.jsa; ln -sf ../mykit/scripts/acutance bin")
        .succeeded();
    var second = shell("JAVA_OPTS=-Xlog:class+load acutance info a.tif").succeeded();
    assertThat(second.err()).isEmpty();
    assertThat(second.out()).contains("internal.Commands source: shared objects file");
    var third =
        shell("cd my*/target; rm -f *.jsa; echo junk >acutance.jsa; acutance --version")
            .succeeded();
    assertThat(third.out() + third.err()).isEqualTo(first.out());
  }

  @Test
  void theArchiveKeepsNoMethodFromBeingCompiled() throws Exception {
    shell("mv 'my kit' mykit; rm mykit/target/*.jsa; ln -sf ../mykit/scripts/acutance bin")
        .succeeded();
    assertThat(compiledMethods("")).containsAll(compiledMethods("-Xshare:off"));
  }

  private List<String> compiledMethods(String option) throws Exception {
    String log =
        shell(
                "JAVA_OPTS='-Xcomp -XX:TieredStopAtLevel=1 -XX:+PrintCompilation "
                    + option
                    + "' acutance deblur a.tif --gaussian 1 --threads 1 -o b.tif --overwrite")
            .succeeded()
            .out();
    return Pattern.compile("org\\.(acutance|jtransforms)[\\w.]+::\\w+ ")
        .matcher(log)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @Test
  void theReleaseRunsTheReadmesFirstExampleWithoutMaven() throws Exception {
    String example =
        Files.readAllLines(ROOT.resolve("README.md")).stream()
            .filter(line -> line.startsWith("scripts/acutance "))
            .findFirst()
            .orElseThrow();
    assumeTrue(shell("command -v unzip").code() == 0 || System.getenv("CI") != null, "no unzip");
    shell("echo exit 1 >bin/mvn; unzip -q \"$ROOT\"/target/acutance-*.zip; mv acutance-* release")
        .succeeded();

    assertThat(shell("cd release; " + example).succeeded().err()).doesNotContain("building");
    assertThat(bench.path("release/" + example.replaceAll(".* -o (\\S+).*", "$1")))
        .isNotEmptyFile();
    assertThat(bench.files("release"))
        .contains(
            "scripts/acutance.cmd",
            "plugins/Acutance_.jar",
            "plugins/Deblur_Folder.ijm",
            "licenses/LICENSE-lgpl_v2_1.txt",
            "licenses/commons-math3/META-INF/NOTICE.txt");
  }

  @Test
  void theNoticesNameEveryLibraryInTheJar() throws IOException {
    try (ZipFile jar = new ZipFile(ROOT.resolve("target/acutance.jar").toFile())) {
      assertThat(Files.readString(ROOT.resolve("NOTICES.md")))
          .contains(
              jar.stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.matches("META-INF/maven/(?!org.acutance).*/pom.xml"))
                  .map(name -> name.split("/", -1)[3])
                  .toList());
    }
  }

  @Test
  void oddNamesWorkInTheCLocaleAndStayTextInTheSummary() throws Exception {
    shell(
            """
            name=$(printf '=caf\\303\\251 1.TIF')
            cp a.tif "$name"; cp a.tif @a.tif
            LC_ALL=C JAVA_OPTS='-XX:+UseParallelGC -Duser.language=tr' \\
              acutance deblur "$name" @a.tif --gaussian 1 --model l0l2 --summary s.csv -o out
            test -s "out/$name"
            rm -r "$name" out
            """)
        .succeeded();
    assertThat(bench.column("s.csv", "input")).containsExactly("'=café 1.TIF", "'@a.tif");
  }

  @Test
  void aPlainRunLoadsNothingThatItDoesNotNeed() throws Exception {
    var ended =
        shell(
                "java -Xlog:class+load -jar my*/target/acutance.jar deblur a.tif --gaussian 1 -o"
                    + " b.tif")
            .succeeded();
    assertThat(
            ended
                .out()
                .lines()
                .filter(
                    line ->
                        line.matches(
                            ".* (java\\.awt|java\\.sql|ij|com\\.google|org\\.apache\\.commons\\.csv)\\..*|.*CompareCommand.*")))
        .isEmpty();
    assertThat(ended.out()).contains("DeblurCommand");
  }

  @Test
  void runningOutOfMemoryIsOneLine() throws Exception {
    shell("JAVA_OPTS=-Xmx16m acutance psf --gaussian 1 --size 8000 -o big.tif")
        .failed(1, "out of memory", "-Xmx");
    assertThat(bench.path("big.tif")).doesNotExist();
  }

  @Test
  void aFullDiskLeavesNoPartialFile() throws Exception {
    bench.picture("big.tif", 1, ImageInfo.of(new Grid(128, 128, 1)));
    shell("ulimit -f 32; acutance deblur big.tif a.tif --gaussian 1 --model l0l2 -o out")
        .failed(1, "big.tif");
    assertThat(bench.files("out")).containsExactly("a.tif", "summary.csv");
  }

  @Test
  void aKilledBatchResumesToTheSameBytes() throws Exception {
    for (int i = 10; i < 40; i++) {
      bench.picture("in/" + i + ".tif", i, ImageInfo.of(new Grid(96, 96, 1)));
    }
    Process batch = start("exec acutance deblur in --threads 2 -o out" + Workbench.QUICK);
    while (batch.isAlive() && !Files.exists(bench.path("out/11.tif"))) {
      Thread.sleep(2);
    }
    batch.destroyForcibly().waitFor();
    assertThat(bench.path("out/summary.csv")).as("the batch was cut short").doesNotExist();
    assertThat(bench.run("deblur @in --skip-existing -o @out" + Workbench.QUICK).succeeded().out())
        .contains("skipped");
    bench.run("deblur @in --threads 1 -o @whole" + Workbench.QUICK).succeeded();
    assertThat(bench.files("out")).isEqualTo(bench.files("whole"));
    for (int i = 10; i < 40; i++) {
      assertThat(bench.path("out/" + i + ".tif"))
          .hasSameBinaryContentAs(bench.path("whole/" + i + ".tif"));
    }
  }

  @Test
  void theImageExperimentRunsThePapersTwelveSolves() throws Exception {
    shell("my*/scripts/image-experiment a.tif e --warm-up 0").succeeded();
    assertThat(bench.column("e/table.csv", "status")).hasSize(12).containsOnly("converged");
    assertThat(bench.json("e/report.json").getAsJsonObject("settings").get("scale").getAsInt())
        .isEqualTo(255);
  }

  private Process start(String script) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-ec", script)
            .directory(bench.folder().toFile())
            .redirectOutput(bench.path("stdout").toFile())
            .redirectError(bench.path("stderr").toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.contains("JAVA_"));
    environment.put("ROOT", ROOT.toString());
    environment.put(
        "PATH",
        bench.path("bin")
            + ":"
            + Path.of(System.getProperty("java.home"), "bin")
            + ":"
            + System.getenv("PATH"));
    return builder.start();
  }

  private Workbench.Ended shell(String script) throws Exception {
    Process process = start(script);
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("ended in time").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Workbench.Ended(
        process.exitValue(),
        Files.readString(bench.path("stdout")),
        Files.readString(bench.path("stderr")));
  }
}
