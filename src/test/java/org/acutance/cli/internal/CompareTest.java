package org.acutance.cli.internal;

import static org.acutance.cli.internal.Workbench.QUICK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.acutance.experiment.internal.Sheet;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Workbench(folder);
    bench.picture("sharp.png", 1);
    bench.run("degrade @sharp.png --gaussian 1 --noise 0.5 -o @<b>&.tif").succeeded();
  }

  @Test
  void writesEverythingForEveryCombination() throws IOException {
    var ended =
        bench
            .run(
                "compare @<b>&.tif --solver gcnm,pgm --mu2 5e-2,5e-3 --reference @sharp.png"
                    + " --warm-up 0.02 -o @c"
                    + QUICK)
            .succeeded();
    assertThat(ended.out().lines()).hasSize(7);
    assertThat(bench.files("c")).hasSize(4 * 3 + 6);
    assertThat(bench.column("c/table.csv", "solver")).containsExactly("gcnm", "pgm", "gcnm", "pgm");
    assertThat(bench.column("c/table.csv", "mu2"))
        .containsExactly("0.05", "0.05", "0.005", "0.005");
    assertThat(
            JsonParser.parseString(Files.readString(bench.path("c/table.json"))).getAsJsonArray())
        .hasSize(4);
    assertThat(bench.json("c/report.json").getAsJsonArray("runs")).hasSize(4);

    CSVRecord last = bench.csv("c/table.csv").get(3);
    assertThat(bench.column("c/pgm_mu2-0.005-trace.csv", "residual"))
        .hasSize(Integer.parseInt(last.get("iterations")) + 1)
        .endsWith(last.get("residual"));
    bench
        .run(
            "deblur @<b>&.tif --settings @c/report.json --solver pgm --mu2 5e-3 --residual @r.tif"
                + " -o @o.tif")
        .succeeded();
    assertThat(bench.path("c/pgm_mu2-0.005.tif")).hasSameBinaryContentAs(bench.path("o.tif"));
    assertThat(bench.path("c/pgm_mu2-0.005-residual.tif"))
        .hasSameBinaryContentAs(bench.path("r.tif"));

    String html = Files.readString(bench.path("c/index.html"));
    assertThat(html)
        .contains("&lt;b&gt;&amp;.tif")
        .doesNotContain("<b>&", "http:", "https:")
        .doesNotContainPattern("src=\"(?!data:)");
    assumeTrue(Sheet.canDrawText(), "Java finds no fonts");
    BufferedImage plot = ImageIO.read(bench.path("c/plot.png").toFile());
    int[] pixels = plot.getRGB(0, 0, plot.getWidth(), plot.getHeight(), null, 0, plot.getWidth());
    assertThat(Arrays.stream(pixels).filter(rgb -> rgb == 0xffd55e00).count())
        .as("pixels of the second curve")
        .isGreaterThan(400);
  }

  @Test
  void comparesThreeSolversIfNothingIsListed() throws IOException {
    bench.run("compare @sharp.png --warm-up 0 --format png -o @c" + QUICK).succeeded();
    assertThat(bench.files("c")).contains("gcnm.png", "pgm.png", "zerofpr.png");
  }

  @Test
  void comparesModels() throws IOException {
    bench
        .run(
            "compare @<b>&.tif --gaussian 1 --model adaptive,wiener,richardson-lucy --warm-up 0 -o"
                + " @c")
        .succeeded();
    assertThat(bench.column("c/table.csv", "model"))
        .containsExactly("adaptive", "wiener", "richardson-lucy");
  }

  @Test
  void refusesBeforeAnyWork() throws IOException {
    Files.writeString(Files.createDirectory(bench.path("c")).resolve("table.csv"), "mine");
    bench.run("compare @sharp.png -o @c" + QUICK).failed(1, "table.csv", "--overwrite");
    bench.run("compare @sharp.png --mu2 1,-1 -o @c" + QUICK).failed(2, "mu2");
    assertThat(bench.files("c")).containsExactly("table.csv");
  }
}
