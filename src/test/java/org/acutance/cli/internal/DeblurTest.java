package org.acutance.cli.internal;

import static org.acutance.cli.internal.Workbench.QUICK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.restore.Restorer;
import org.acutance.restore.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeblurTest {
  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Workbench(folder);
    bench.picture("sharp.png", 1);
    bench.run("degrade @sharp.png --gaussian 1 --noise 0.5 -o @in.png").succeeded();
  }

  @Test
  void givesTheLibrarysPixels() {
    bench.run("deblur @in.png --gaussian 1,1.5 --strength 2 -o @out.tif").succeeded();
    Image expected =
        Restorer.of(Psfs.gaussian(1, 1.5, 0), Settings.defaults().withStrength(2))
            .restore(bench.image("in.png"))
            .image();
    assertThat(bench.image("out.tif").plane(0, 0, 0)).isEqualTo(expected.plane(0, 0, 0));
  }

  @Test
  void summaryAndReportScoreTheWrittenFile() throws IOException {
    var ended =
        bench
            .run("deblur @in.png --reference @sharp.png --report @r.json -o @out.png" + QUICK)
            .succeeded();
    float[] out = bench.image("out.png").plane(0, 0, 0);
    float[] sharp = bench.image("sharp.png").plane(0, 0, 0);
    double mse =
        IntStream.range(0, out.length)
            .mapToDouble(i -> Math.pow(out[i] - sharp[i], 2))
            .average()
            .orElseThrow();
    double psnr = 10 * Math.log10(255 * 255 / mse);
    JsonObject run = bench.json("r.json").getAsJsonArray("runs").get(0).getAsJsonObject();
    assertThat(run.keySet())
        .contains(
            "solver",
            "status",
            "iterations",
            "operatorApplications",
            "seconds",
            "objective",
            "residual",
            "dataResidual",
            "nonzeros",
            "psnr",
            "ssim");
    assertThat(run.get("psnr").getAsDouble()).isCloseTo(psnr, within(1e-9));
    assertThat(ended.out())
        .contains(
            "converged",
            "iterations",
            "data residual",
            "objective",
            "time",
            "SSIM",
            String.format(Locale.ROOT, "%.2f dB", psnr));
    assertThat(ended.err()).isEmpty();
  }

  @Test
  void residualIsTheInputMinusTheBlurredResult() {
    bench
        .run("deblur @in.png --boundary periodic --residual @r.tif -o @out.tif" + QUICK)
        .succeeded();
    bench.run("degrade @out.tif --gaussian 1 --boundary periodic -o @again.tif").succeeded();
    float[] expected = bench.image("in.png").plane(0, 0, 0);
    float[] blurred = bench.image("again.tif").plane(0, 0, 0);
    IntStream.range(0, expected.length).forEach(i -> expected[i] -= blurred[i]);
    assertThat(bench.image("r.tif").plane(0, 0, 0)).containsExactly(expected, within(1e-3f));
  }

  @ParameterizedTest
  @CsvSource({
    "UINT8, o.tif, '', FLOAT32",
    "UINT16, o.png, '', UINT16",
    "UINT16, o.tif, same, UINT16",
    "INT16, o.tif, 16, INT16",
    "INT16, o.png, 16, UINT16",
    "FLOAT32, o.PNG, 8, UINT8"
  })
  void choosesTheDepth(SampleType in, String name, String depth, SampleType out) {
    bench.picture("a.tif", 1, ImageInfo.of(new Grid(20, 20, 1)).toBuilder().sampleType(in).build());
    bench
        .run("deblur @a.tif -o @" + name + QUICK + (depth.isEmpty() ? "" : " --depth " + depth))
        .succeeded();
    assertThat(bench.image(name).info().sampleType()).isEqualTo(out);
  }

  @Test
  void countsClippedPixels() {
    float[] bright = new float[400];
    Arrays.fill(bright, 1000);
    ImageFiles.write(Image.of(new Grid(20, 20, 1), bright), bench.path("a.tif"));
    assertThat(bench.run("deblur @a.tif --depth 8 -o @o.png" + QUICK).succeeded().err())
        .contains("400 pixels clipped to 0..255");
  }

  @Test
  void aSolverThatStopsShortStillWrites() {
    bench
        .run("deblur @in.png --solver pgm --max-iterations 1 --tol 1e-9 -o @o.tif" + QUICK)
        .failed(3, "iteration-limit");
    assertThat(bench.path("o.tif")).exists();
  }

  @Test
  void progressShowsOnATerminalOnly() {
    assertThat(bench.run("deblur @in.png -o @a.tif" + QUICK, true).err())
        .startsWith("\r[")
        .contains("%")
        .endsWith(" \r");
    assertThat(bench.run("deblur @in.png -o @b.tif" + QUICK, false).err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @in.png -o @o.tif                                  | 2 | what the blur is
          @in.png --gaussian 1                               | 2 | --output
          --gaussian 1 -o @o.tif                             | 2 | name the images
          @in.png --gaussian -1 -o @o.tif                    | 2 | sigma
          @in.png --gaussian NaN -o @o.tif                   | 2 | gaussian must be
          @in.png --gaussian 1 --disk 2 -o @o.tif            | 2 | one blur
          @in.png --gausian 1 -o @o.tif                      | 2 | did you mean --gaussian
          @in.png --gaussian 1 --mu0 -1e-4 -o @o.tif         | 2 | mu0
          @in.png --gaussian 1 --mu2 0,5 -o @o.tif           | 2 | decimal mark
          @in.png --gaussian 1 --model best -o @o.tif        | 2 | unknown model
          @in.png --gaussian 1 --depth 12 -o @o.tif          | 2 | unknown depth
          @in.png --gaussian 1 --threads 0 -o @o.tif         | 2 | threads
          @in.png --gaussian 1 --peak 0 -o @o.tif            | 2 | peak
          @in.png --gaussian 1 --shard 0/2 -o @o             | 2 | from 1 to N
          @in.png --gaussian 1 --format gif -o @o            | 2 | unknown format
          @in.png --gaussian 1 --residual @r.png -o @o.tif   | 2 | signed
          @in.png --gaussian 1 --report @o.tif -o @o.tif     | 2 | two outputs
          @in.png @sharp.png --gaussian 1 -o @o.tif          | 2 | need a folder
          @none.png --gaussian 1 --report @r.json -o @o.tif  | 1 | none.png: no such file
          @in.png --psf @none.tif -o @o.tif                  | 1 | none.tif: no such file
          @in.png --gaussian 1 --reference @no -o @o.tif     | 1 | no: no such file
          @in.png --gaussian 1,1,1 -o @o.tif                 | 1 | single plane
          @in.png --gaussian 1 -o @o.xyz                     | 1 | unknown output format
          @in.png --gaussian 1 --depth 32 -o @o.png          | 1 | cannot hold
          @in.png --gaussian 1 -o @sharp.png/o.tif           | 1 | not a folder
          @in.png --gaussian 1 -o @sharp.png                 | 1 | --overwrite
          @in.png --gaussian 1 --report @sharp.png -o @o.tif | 1 | --overwrite
          """)
  void refusesInOneLineAndWritesNothing(String line, int code, String words) throws IOException {
    byte[] sharp = Files.readAllBytes(bench.path("sharp.png"));
    bench.run("deblur " + line).failed(code, words);
    assertThat(bench.files("")).containsExactly("in.png", "sharp.png");
    assertThat(bench.path("sharp.png")).hasBinaryContent(sharp);
  }

  @Test
  void refusesAReferenceOfAnotherSize() {
    bench.picture("small.tif", 1, ImageInfo.of(new Grid(8, 8, 1)));
    bench.run("deblur @in.png --reference @small.tif -o @o.tif" + QUICK).failed(1, "8x8", "32x24");
    assertThat(bench.path("o.tif")).doesNotExist();
  }

  @Test
  void overwriteReplaces() throws IOException {
    Files.writeString(bench.path("o.tif"), "old");
    bench.run("deblur @in.png -o @o.tif --overwrite" + QUICK).succeeded();
    assertThat(bench.image("o.tif").info().grid()).isEqualTo(new Grid(32, 24, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "deblur @in.png -o @in.png",
        "deblur @in.png -o @soft.png",
        "deblur @soft.png -o @in.png",
        "deblur @in.png -o @hard.png",
        "deblur @in.png -o @here/in.png",
        "deblur @in.png -o @here",
        "deblur @in.png -o @missing/../in.png",
        "deblur @in.png -o @o.tif --report @in.png",
        "deblur @in.png -o @o.tif --summary @in.png",
        "deblur @sharp.png --reference @in.png -o @in.png",
        "degrade @in.png -o @soft.png",
        "compare @in.png -o @c --report @hard.png",
        "psf --like @in.png -o @in.png"
      })
  void neverReplacesAnInput(String line) throws IOException {
    byte[] before = Files.readAllBytes(bench.path("in.png"));
    Files.createSymbolicLink(bench.path("soft.png"), Path.of("in.png"));
    Files.createSymbolicLink(bench.path("here"), Path.of("."));
    Files.createLink(bench.path("hard.png"), bench.path("in.png"));
    bench.run(line + " --gaussian 1 --overwrite").failed(2, "never replaced");
    assertThat(bench.path("in.png")).hasBinaryContent(before);
  }

  @Test
  void neverReplacesThePsf() {
    bench
        .run("deblur @in.png --psf @sharp.png -o @sharp.png --overwrite")
        .failed(2, "never replaced");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void theLocaleChangesNothing(String tag) throws IOException {
    String line =
        "deblur @in.png --gaussian 1.5 --model L0L2 --boundary PERIODIC --mu2 0.01 --reference"
            + " @sharp.png --overwrite --report @r.json --summary @s.csv -o @o.TIF";
    String before = untimed(bench.run(line).succeeded().out());
    byte[] pixels = Files.readAllBytes(bench.path("o.TIF"));
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(untimed(bench.run(line).succeeded().out())).isEqualTo(before);
    } finally {
      Locale.setDefault(usual);
    }
    assertThat(bench.path("o.TIF")).hasBinaryContent(pixels);
  }

  private String untimed(String summary) throws IOException {
    return (summary + Files.readString(bench.path("r.json"))).replaceAll(".*(time|seconds).*", "")
        + bench.column("s.csv", "objective");
  }
}
