package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --transfer} from the flag to the report and back. */
class TransferTest {
  private static final String BLUR = " --disk 2";
  private static final String DEBLUR = "deblur --model wiener" + BLUR;

  private Workbench bench;

  @BeforeEach
  void writePicture(@TempDir Path folder) {
    bench = new Workbench(folder);
    bench.picture("sharp.png", 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpg", "tif", "pgm"})
  void aSampleSaysHowItWasBlurred(String format) throws IOException {
    bench.run("degrade @sharp.png --transfer srgb -o @a." + format + BLUR).succeeded();
    assertThat(
            bench.run(DEBLUR + " @a." + format + " -o @b.tif --report @r.json").succeeded().out())
        .containsPattern("transfer +srgb");
    assertThat(bench.json("r.json").getAsJsonArray("runs").toString())
        .contains("\"transfer\":\"srgb\"");
    bench.run("degrade @a." + format + " --transfer linear --depth 8 -o @c.png" + BLUR).succeeded();
    assertThat(bench.run(DEBLUR + " @c.png -o @d.png").out()).containsPattern("transfer +linear");
  }

  @Test
  void aReportReplaysItsTransferAndOneOfTheFirstReleaseIsLinear() throws IOException {
    bench.run("degrade @sharp.png --transfer srgb -o @a.png" + BLUR).succeeded();
    bench.run(DEBLUR + " @a.png -o @auto.tif --report @auto.json").succeeded();
    bench.run(DEBLUR + " @a.png -o @linear.tif --transfer linear").succeeded();
    JsonObject old = bench.json("auto.json");
    old.getAsJsonObject("settings").remove("transfer");
    Files.writeString(bench.path("old.json"), old.toString());
    bench.run("deblur --settings @auto.json -o @again.tif").succeeded();
    bench.run("deblur --settings @old.json -o @old.tif").succeeded();
    assertThat(bench.path("again.tif")).hasSameBinaryContentAs(bench.path("auto.tif"));
    assertThat(bench.path("old.tif")).hasSameBinaryContentAs(bench.path("linear.tif"));
    assertThat(Files.mismatch(bench.path("auto.tif"), bench.path("linear.tif"))).isNotNegative();
  }

  @Test
  void curvesCanBeCompared() {
    String lists = " --model wiener --transfer linear,srgb --warm-up 0";
    assertThat(bench.run("compare @sharp.png -o @all" + BLUR + lists).succeeded().out())
        .contains("Transfer: linear (given); srgb (given)");
  }
}
