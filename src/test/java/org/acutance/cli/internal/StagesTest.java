package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The summary and the report say who did the work. */
class StagesTest {
  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Workbench(folder);
    bench.picture("sharp.tif", 1, ImageInfo.of(new Grid(32, 24, 2)));
    bench.run("degrade @sharp.tif --gaussian 1 --noise 1 -o @in.tif").succeeded();
  }

  @Test
  void eachStageStandsOnceHoweverManySolvesThereAre() throws IOException {
    String summary =
        bench.run("deblur @in.tif --gaussian 1 --report @r.json -o @out.tif").succeeded().out();

    JsonObject run = bench.json("r.json").getAsJsonArray("runs").get(0).getAsJsonObject();
    List<JsonObject> stages =
        run.getAsJsonArray("stages").asList().stream().map(JsonElement::getAsJsonObject).toList();
    assertThat(stages)
        .map(stage -> stage.get("method").getAsString())
        .contains("patch thresholding", "gcnm");
    double seconds = stages.stream().mapToDouble(stage -> stage.get("seconds").getAsDouble()).sum();
    for (JsonObject stage : stages) {
      assertThat(stage.get("share").getAsDouble())
          .isCloseTo(stage.get("seconds").getAsDouble() / seconds, within(1e-12));
      assertThat(summary)
          .containsOnlyOnce(
              stage.get("name").getAsString() + " by " + stage.get("method").getAsString());
    }
    assertThat(summary)
        .contains("2 solves", "converged: " + run.get("stoppingRule").getAsString())
        .doesNotContain("solved by");
  }

  @Test
  void aSolveThatStoppedShortSaysWhatItDidNotReach() {
    assertThat(
            bench
                .run("deblur @in.tif --tol 1e-12 --max-iterations 2 -o @out.tif" + Workbench.QUICK)
                .out())
        .contains("final solve by gcnm, 2 iterations,")
        .contains("iteration-limit: it ended before the residual fell to the tolerance");
  }
}
