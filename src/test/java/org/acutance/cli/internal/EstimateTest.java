package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import org.acutance.cli.internal.Workbench.Ended;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.restore.Scenes;
import org.acutance.restore.Stacks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimateTest {
  private static final String QUICK = " --model wiener";

  private Workbench bench;

  @BeforeEach
  void cutOutASharpPicture(@TempDir Path folder) {
    bench = new Workbench(folder);
    Grid grid = new Grid(144, 144, 1);
    Image camera = ImageFiles.read(Path.of("images/camera.png"));
    Image part = Image.of(grid, camera.read(0, 0, new Region(190, 90, 0, grid)));
    ImageFiles.write(part, bench.path("sharp.tif"));
  }

  @Test
  void theFlagsAndTheSavedPsfGiveTheSamePixelsAgain() throws IOException {
    bench.run("degrade @sharp.tif --disk 3 --noise 1 -o @a.tif").succeeded();
    String outputs = " -o @found.tif --save-psf @psf.tif --report @r.json";
    Ended ended = bench.run("deblur --estimate @a.tif" + outputs + QUICK).succeeded();
    String flags = reportedFlags();
    assertThat(flags).startsWith("--disk ");
    assertThat(ended.out()).contains("defocus: " + flags);

    bench.run("deblur @a.tif -o @typed.tif " + flags + QUICK).succeeded();
    bench.run("deblur @a.tif -o @saved.tif --psf @psf.tif" + QUICK).succeeded();
    assertThat(pixels("typed.tif")).containsExactly(pixels("found.tif"), within(0.01f));
    assertThat(pixels("saved.tif")).containsExactly(pixels("found.tif"), within(0.01f));
  }

  @Test
  void theShakenSampleShowsItsShapeAndItsCurve() throws IOException {
    String outputs = " -o @found.tif --save-psf @psf.tif --report @r.json";
    Ended ended =
        bench.run("deblur images/camera-shaken.jpg --estimate" + outputs + QUICK).succeeded();
    assertThat(ended.out()).contains("a free shape", "srgb (as its blur shows)");
    assertThat(reportedFlags()).contains("psf.tif").endsWith("--transfer srgb");
    assertThat(Scenes.stream(bench.image("psf.tif")).sum()).isCloseTo(1, within(1e-5));
  }

  @Test
  void aBatchEstimatesEachFileAndCopiesASharpOne() throws IOException {
    bench.run("degrade @sharp.tif --disk 3 --noise 1 -o @a.tif").succeeded();
    bench.run("degrade @sharp.tif --motion 9,40 --noise 1 -o @b.tif").succeeded();
    Ended ended =
        bench
            .run("deblur @a.tif @b.tif @sharp.tif --estimate -o @out/ --save-psf @psfs" + QUICK)
            .succeeded();
    assertThat(bench.column("out/summary.csv", "message"))
        .satisfiesExactly(
            a -> assertThat(a).contains("--disk"),
            b -> assertThat(b).contains("--motion"),
            sharp -> assertThat(sharp).contains("looks sharp"));
    assertThat(ended.err()).contains("sharp.tif: the picture looks sharp");
    assertThat(pixels("out/sharp.tif")).isEqualTo(pixels("sharp.tif"));
    assertThat(bench.files("psfs")).containsExactly("a.tif", "b.tif", "sharp.tif");
  }

  @Test
  void fittedOpticsCanBeTypedAgain() throws IOException {
    Image stack =
        Stacks.observe(Stacks.puncta(), Psfs.aberrated(Psfs.widefield(1.1, 520, 1.515), 0.8), 1);
    ImageFiles.write(stack, bench.path("stack.tif"), SampleType.FLOAT32, false);
    String line = "deblur @stack.tif --widefield --na 1.3 --wavelength 520" + QUICK;
    bench.run(line + " --estimate -o @found.tif --report @r.json").succeeded();
    assertThat(reportedFlags()).contains("--effective-na", "--aberration");
    bench.run(line + " -o @typed.tif " + reportedFlags()).succeeded();
    assertThat(bench.image("typed.tif").plane(0, 8, 0))
        .isEqualTo(bench.image("found.tif").plane(0, 8, 0));
  }

  @Test
  void aGivenBlurIsSavedToo() {
    bench.run("deblur @sharp.tif --disk 2 -o @a.tif --save-psf @saved.tif" + QUICK).succeeded();
    bench.run("psf --disk 2 -o @drawn.tif").succeeded();
    assertThat(pixels("saved.tif")).isEqualTo(pixels("drawn.tif"));
  }

  @Test
  void misuseIsRefusedBeforeAnythingIsWritten() throws IOException {
    String line = "deblur @sharp.tif -o @a.tif";
    bench.run(line).failed(2, "--estimate");
    bench.run(line + " --estimate --disk 2").failed(2, "give one blur");
    bench.run(line + " --estimate wobble").failed(2, "wobble");
    bench.run(line + " --estimate disk --widefield").failed(2, "takes no shape");
    bench.run(line + " --estimate --save-psf @psf.png").failed(2, "psf.png", ".tif");
    bench.run(line + " --estimate --save-psf @a.tif").failed(2, "a.tif");
    assertThat(bench.files("")).containsExactly("sharp.tif");
  }

  private String reportedFlags() throws IOException {
    JsonObject file = bench.json("r.json").getAsJsonArray("files").get(0).getAsJsonObject();
    return file.getAsJsonObject("estimate").get("flags").getAsString();
  }

  private float[] pixels(String name) {
    return bench.image(name).plane(0, 0, 0);
  }
}
