package org.acutance.batch.internal;

import static org.acutance.cli.internal.Workbench.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.cli.internal.Workbench;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Workbench(folder);
    bench.picture("in/a.png", 1);
    bench.picture("in/b.TIF", 2);
    bench.picture("in/deep/a.png", 3);
  }

  @Test
  void mirrorsAFolder() throws IOException {
    bench.run("deblur @in --recursive --report @r.json -o @out" + QUICK).succeeded();
    bench.run("deblur @in/deep/a.png -o @alone.png" + QUICK).succeeded();
    assertThat(bench.files("out")).containsExactly("a.png", "b.TIF", "deep/a.png", "summary.csv");
    assertThat(bench.path("out/deep/a.png")).hasSameBinaryContentAs(bench.path("alone.png"));
    assertThat(bench.column("out/summary.csv", "status"))
        .containsExactly("converged", "converged", "converged");
    assertThat(bench.json("r.json").getAsJsonArray("runs").asList())
        .map(run -> run.getAsJsonObject().get("file").getAsInt())
        .containsExactly(0, 1, 2);
  }

  @Test
  void saysWhatItLeavesOutAndTellsImagesByContent() throws IOException {
    Files.writeString(bench.path("in/notes.txt"), "BMW and P1 are no images");
    Files.writeString(bench.path("in/._a.png"), "a resource fork");
    Files.copy(bench.path("in/a.png"), bench.path("in/frame.001"));
    assertThat(bench.run("deblur @in -o @out" + QUICK).succeeded().err())
        .contains("notes.txt", "--recursive");
    assertThat(bench.files("out"))
        .containsExactly("a.png", "b.TIF", "frame.001.tif", "summary.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @in/*.png                    | a.png
          @in/**/*.png                 | a.png deep/a.png
          @in/*/?.png                  | deep/a.png
          @in/{a,b}.*                  | a.png b.TIF
          @in/b.TIF @in/deep/a.png     | a.png b.TIF
          @in/a.png @in/deep/a.png     | a.png deep/a.png
          @in/a.png @in/deep/../a.png  | a.png
          @in/deep @in/a.png           | a.png deep/a.png
          """)
  void namesTheOutputs(String inputs, String outputs) throws IOException {
    bench.run("deblur " + inputs + " --summary @s.csv -o @out" + QUICK).succeeded();
    assertThat(bench.files("out")).containsExactly(outputs.split(" "));
  }

  @Test
  void twoInputsNeverShareAnOutput() throws IOException {
    bench.picture("in/a.bmp", 4);
    bench.run("deblur @in --format tif -o @out" + QUICK).succeeded();
    assertThat(bench.files("out"))
        .containsExactly("a.bmp.tif", "a.png.tif", "b.tif", "summary.csv");
    bench.picture("in/a.png.tif", 5);
    bench.run("deblur @in --format tif -o @other" + QUICK).failed(2, "a.png.tif", "rename");
    assertThat(bench.path("other")).doesNotExist();
  }

  @Test
  void badFilesDoNotStopTheRest() throws IOException {
    Files.write(
        bench.path("in/0-cut.png"), Arrays.copyOf(Files.readAllBytes(bench.path("in/a.png")), 70));
    Files.writeString(bench.path("in/1-empty.tif"), "");
    Files.writeString(bench.path("in/2-text.jpg"), "not a picture");
    var ended = bench.run("deblur @in/*.* @in/*.gif @missing.png -o @out" + QUICK);
    assertThat(ended.code()).isEqualTo(1);
    assertThat(ended.err().lines()).hasSize(5);
    assertThat(ended.err())
        .contains(
            "0-cut.png",
            "1-empty.tif: the file is empty",
            "2-text.jpg: not an image",
            "no file matches");
    assertThat(ended.out()).contains("2 restored, 5 failed");
    assertThat(bench.files("out")).containsExactly("a.png", "b.TIF", "summary.csv");
    assertThat(bench.csv("out/summary.csv").get(1).toMap())
        .containsEntry("status", "failed")
        .hasEntrySatisfying("message", m -> assertThat(m).contains("empty"));
  }

  @Test
  void resumesAndKeepsTheEarlierFigures() throws IOException {
    String line = "deblur @in --recursive --skip-existing --residual @rest -o @out" + QUICK;
    bench.run(line).succeeded();
    List<String> objectives = bench.column("out/summary.csv", "objective");
    Files.move(bench.path("out/b.TIF"), bench.path("first.tif"));
    Files.writeString(bench.path("out/a.png"), "left alone");
    Files.writeString(bench.path("out/.acutance-1.part"), "from a killed run");
    assertThat(bench.run(line).succeeded().out()).contains("1 restored, 2 skipped");
    assertThat(bench.files("out")).containsExactly("a.png", "b.TIF", "deep/a.png", "summary.csv");
    assertThat(bench.files("rest")).containsExactly("a.tif", "b.tif", "deep/a.tif");
    assertThat(bench.path("out/a.png")).hasContent("left alone");
    assertThat(bench.path("out/b.TIF")).hasSameBinaryContentAs(bench.path("first.tif"));
    assertThat(bench.column("out/summary.csv", "status"))
        .containsExactly("skipped", "converged", "skipped");
    assertThat(bench.column("out/summary.csv", "objective")).isEqualTo(objectives);
  }

  @Test
  void leavesSomeoneElsesSummaryAlone() throws IOException {
    Files.writeString(Files.createDirectory(bench.path("out")).resolve("summary.csv"), "mine");
    for (int round = 0; round < 2; round++) {
      bench.run("deblur @in/*.png --skip-existing -o @out" + QUICK).succeeded();
      assertThat(bench.files("out")).containsExactly("a.png", "summary-2.csv", "summary.csv");
    }
    assertThat(bench.path("out/summary.csv")).hasContent("mine");
  }

  @Test
  void outputsWithinTheInputFolderAreNoInputs() throws IOException {
    for (int round = 0; round < 2; round++) {
      bench.run("deblur @in --recursive --overwrite -o @in/out" + QUICK).succeeded();
    }
    assertThat(bench.files("in/out"))
        .containsExactly("a.png", "b.TIF", "deep/a.png", "summary.csv");
  }

  @Test
  void followsLinksButNotInCircles() throws IOException {
    Files.createSymbolicLink(bench.path("in/deep/up"), Path.of(".."));
    Files.createSymbolicLink(bench.path("in/c.png"), bench.picture("elsewhere.png", 9));
    bench.run("deblur @in --recursive -o @out" + QUICK).succeeded();
    assertThat(bench.files("out"))
        .containsExactly("a.png", "b.TIF", "c.png", "deep/a.png", "summary.csv");
  }

  @Test
  void shardsCoverEveryFileOnce() throws IOException {
    List<String> outputs = new ArrayList<>();
    for (int shard = 1; shard <= 4; shard++) {
      bench.run("deblur @in --recursive --shard " + shard + "/4 -o @out" + QUICK).succeeded();
      outputs.addAll(bench.column("out/summary-" + shard + "-of-4.csv", "output"));
    }
    assertThat(outputs)
        .map(Path::of)
        .containsExactly(
            bench.path("out/a.png"), bench.path("out/b.TIF"), bench.path("out/deep/a.png"));
  }

  @Test
  void threadsAndNeighboursDoNotChangeTheBytes() throws IOException {
    bench.picture("in/large.tif", 4, ImageInfo.of(new Grid(200, 180, 1)));
    bench.picture("in/last.tif", 5);
    bench
        .run("deblur @in --gaussian 1 --format tif --threads 1 --summary @1.csv -o @one")
        .succeeded();
    bench
        .run("deblur @in --gaussian 1 --format tif --threads 12 --summary @2.csv -o @many")
        .succeeded();
    assertThat(bench.files("one"))
        .hasSize(4)
        .allSatisfy(
            name ->
                assertThat(bench.path("many/" + name))
                    .hasSameBinaryContentAs(bench.path("one/" + name)));
  }

  @Test
  void scoresAgainstAFolderOfReferences() throws IOException {
    bench.picture("truth/a.png", 1);
    bench.picture("truth/b.TIF", 77);
    bench.run("deblur @in --reference @truth -o @out" + QUICK).succeeded();
    List<Double> psnr =
        bench.column("out/summary.csv", "psnr").stream().map(Double::valueOf).toList();
    assertThat(psnr.get(0)).isGreaterThan(psnr.get(1) + 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two words.png",
        "a,b \"c\" 'd'.PNG",
        "=1+1.png",
        "[1].png",
        "${HOME}%n.png",
        "line\nbreak.png"
      })
  void oddNamesWork(String name) throws IOException {
    bench.picture("odd/" + name, 1);
    var ended =
        bench.run("deblur @odd/" + name.replace(' ', '~') + " -o @out/" + QUICK).succeeded();
    assertThat(ended.out().lines()).hasSize(2);
    assertThat(bench.column("out/summary.csv", "output"))
        .containsExactly(bench.path("out/" + name).toString());
    assertThat(bench.path("out/" + name)).exists();
  }
}
