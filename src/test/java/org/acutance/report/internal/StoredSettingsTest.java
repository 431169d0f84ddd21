package org.acutance.report.internal;

import static org.acutance.cli.internal.Workbench.QUICK;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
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

class StoredSettingsTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/reports/version-1.json");

  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Workbench(folder);
    bench.picture("in.png", 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
  void aReportOfVersionOneKeepsOpening(String encoding) throws IOException {
    Files.writeString(
        bench.path("old.json"), Files.readString(VERSION_1), Charset.forName(encoding));
    bench.run("deblur @in.png --settings @old.json --report @new.json -o @a.tif").succeeded();
    bench
        .run(
            "deblur @in.png --gaussian 1.2,0.8 --kernel-size 7 --model l0l2 --solver zerofpr"
                + " --boundary periodic --strength 1.5 --noise poisson --gain 2 --offset 10 --mu0"
                + " 1e-5 --mu2 0.02 --scale 200 --tol 1e-3 --max-iterations 500 --depth 16 -o"
                + " @b.tif")
        .succeeded();
    assertThat(bench.path("a.tif")).hasSameBinaryContentAs(bench.path("b.tif"));
    JsonObject old = JsonParser.parseString(Files.readString(VERSION_1)).getAsJsonObject();
    JsonObject now = bench.json("new.json");
    assertThat(now.get("settings")).isEqualTo(old.get("settings"));
    assertThat(now.keySet()).containsAll(old.keySet());
    for (String list : List.of("files", "runs")) {
      assertThat(now.getAsJsonArray(list).get(0).getAsJsonObject().keySet())
          .containsAll(old.getAsJsonArray(list).get(0).getAsJsonObject().keySet());
    }
  }

  @Test
  void wholeNumbersMayEndInPointZero() throws IOException {
    Files.writeString(
        bench.path("r.json"),
        """
        {"version": 1.0, "settings": {"gaussian": 1.0, "kernel-size": 5.0, "depth": 16.0}}
        """);
    bench.run("deblur @in.png --settings @r.json -o @a.tif" + QUICK).succeeded();
    bench.run("deblur @in.png --kernel-size 5 --depth 16 -o @b.tif" + QUICK).succeeded();
    assertThat(bench.path("a.tif")).hasSameBinaryContentAs(bench.path("b.tif"));
  }

  @Test
  void aReportRepeatsItsRunWithItsInputsAndPsfFiles() throws IOException {
    bench.picture("two.tif", 1, ImageInfo.of(new Grid(24, 24, 1)).toBuilder().channels(2).build());
    bench.run("psf --disk 1.5 -o @p.tif").succeeded();
    bench.run("psf --motion 3 -o @q.tif").succeeded();
    bench
        .run("deblur @two.tif --psf @p.tif --psf @q.tif --focal-plane --report @r.json -o @a.tif")
        .succeeded();
    bench.run("deblur --settings @r.json -o @b.tif").succeeded();
    assertThat(bench.path("b.tif")).hasSameBinaryContentAs(bench.path("a.tif"));
    assertThat(bench.json("r.json").getAsJsonArray("runs")).hasSize(2);
  }

  @Test
  void flagsOverrideAndDropTheDetailsThatNoLongerApply() throws IOException {
    Files.copy(VERSION_1, bench.path("old.json"));
    bench
        .run(
            "deblur @in.png --settings @old.json --disk 2 --noise 3 --mu2 0.5 --report @r.json -o"
                + " @a.tif")
        .succeeded();
    JsonObject settings = bench.json("r.json").getAsJsonObject("settings");
    assertThat(settings.keySet())
        .contains("disk", "scale")
        .doesNotContain("gaussian", "kernel-size", "gain");
    assertThat(settings.get("mu2").getAsDouble()).isEqualTo(0.5);
  }

  @Test
  void aRelativePsfIsFoundBesideTheReport() throws IOException {
    bench.run("psf --disk 1.5 -o @kit/p.tif").succeeded();
    Files.writeString(
        bench.path("kit/r.json"),
        "{\"version\":1,\"settings\":{\"psf\":\"p.tif\",\"model\":\"l0l2\"}}");
    bench.run("deblur @in.png --settings @kit/r.json -o @a.tif").succeeded();
    assertThat(bench.path("a.tif")).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                | JSON is broken
          [1]                                               | not a JSON object
          {"version":1,"settings":{"mu0":1                  | at line 1
          {"version":1}                                     | no 'settings'
          {"settings":{}}                                   | no 'version'
          {"version":2,"settings":{}}                       | version 2
          {"version":1,"settings":{"mu9":1}}                | unknown setting 'mu9'
          {"version":1,"settings":{"mu0":1,"mu0":2}}        | given twice
          {"version":1,"settings":{"mu0":[1]}}              | must be a number
          {"version":1,"settings":{}} {}                    | JSON is broken
          """)
  void aBrokenReportIsNamedWithTheCause(String text, String cause) throws IOException {
    Files.writeString(bench.path("r.json"), text);
    bench.run("deblur @in.png --settings @r.json -o @a.tif" + QUICK).failed(1, "r.json: ", cause);
  }
}
