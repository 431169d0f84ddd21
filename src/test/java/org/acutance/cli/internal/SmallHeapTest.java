package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.acutance.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
  @Test
  void anImageThatDoesNotFitIsTiledAsItsNoticeSays(@TempDir Path folder)
      throws IOException, InterruptedException {
    Workbench bench = new Workbench(folder);
    String deblur = "deblur images/camera-blurred.png --gaussian 1.6 -o ";
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.addAll(List.of("-Xmx48m", "-cp", System.getProperty("java.class.path")));
    line.add(Main.class.getName());
    line.addAll(List.of(deblur.split(" ")));
    line.add(bench.path("small.tif").toString());
    Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(process.waitFor()).as(said).isZero();
    assertThat(said).contains("overlapping tiles");
    String side = said.replaceAll("(?s).* (\\d+) pixels a side.*", "$1");
    bench.run(deblur + "@forced.tif --tile " + side).succeeded();
    assertThat(bench.path("small.tif")).hasSameBinaryContentAs(bench.path("forced.tif"));
  }
}
