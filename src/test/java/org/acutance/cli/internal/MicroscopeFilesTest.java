package org.acutance.cli.internal;

import static org.acutance.io.internal.tiff.OmeTiffTest.image;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.acutance.io.internal.tiff.OmeTiffTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The optics, the series and the parts of OME-TIFF files, from the shell. */
class MicroscopeFilesTest {
  private static final String QUICK = " --model wiener";

  private Workbench bench;

  @BeforeEach
  void open(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  @Test
  void theFilesOpticsServeUnlessFlagsOverrideThem() throws IOException {
    OmeTiffTest.microscope(bench.path("a.ome.tif"), "2016-06", 0);
    assertThat(bench.run("info @a.ome.tif").out())
        .contains("na 1.4, refractive-index 1.515, wavelength 460/520");
    String deblur = "deblur @a.ome.tif --widefield" + QUICK;
    bench.run(deblur + " -o @file.tif").succeeded();
    bench
        .run(deblur + " --na 1.4 --wavelength 460/520 --refractive-index 1.515 -o @flags.tif")
        .succeeded();
    assertThat(bench.path("file.tif")).hasSameBinaryContentAs(bench.path("flags.tif"));
    assertThat(bench.run(deblur + " --na 1.2 -o @other.tif").succeeded().out())
        .contains(
            "na 1.2 (given); wavelength 460/520, refractive-index 1.515, voxel-size 0.1 x 0.1 x 0.3 µm (from the file)");
    assertThat(Files.mismatch(bench.path("file.tif"), bench.path("other.tif"))).isNotNegative();
  }

  @Test
  void whatIsMissingIsAskedForByName() {
    bench.picture("a.tif", 1);
    bench
        .run("deblur @a.tif --widefield --na 1.4 -o @b.tif")
        .failed(1, "a.tif", "needs --wavelength");
  }

  @Test
  void eachImageGetsOneOutput() throws IOException {
    Files.createDirectory(bench.path("in"));
    String images = image("a 0", "b 0") + image("c 0") + image("c 1");
    for (String name : List.of("a", "b")) {
      OmeTiffTest.part(bench.path("in/" + name + ".ome.tif"), name, images, 10);
    }
    OmeTiffTest.part(bench.path("in/c.ome.tif"), "c", images, 30, 40);
    String blur = " --gaussian 0.3" + QUICK;
    bench.run("deblur @in -o @out/" + blur).succeeded();
    assertThat(bench.files("out"))
        .containsExactly("a.ome.tif", "c_s2.ome.tif", "c_s3.ome.tif", "summary.csv");
    assertThat(bench.image("out/a.ome.tif").info().grid().depth()).isEqualTo(2);
    bench.run("deblur @in/c.ome.tif -o @one.tif" + blur).succeeded();
    assertThat(bench.image("one_s3.tif").plane(0, 0, 0)[0]).isCloseTo(40, within(0.1f));
    assertThat(bench.run("deblur @in/c.ome.tif --widefield -o @two.tif").err())
        .contains("c.ome.tif, series 2: widefield needs", "c.ome.tif, series 3: widefield needs");
    bench
        .run("deblur @in/a.ome.tif --overwrite -o @in/b.ome.tif" + blur)
        .failed(2, "never replaced");
  }
}
