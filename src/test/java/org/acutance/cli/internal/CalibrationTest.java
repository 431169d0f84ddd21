package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.io.TestImages;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stacks whose step between slices is not known. */
class CalibrationTest {
  private static final String WIDEFIELD = " --widefield --na 1.4 --wavelength 520";

  private Workbench bench;

  @BeforeEach
  void writeStacks(@TempDir Path folder) {
    bench = new Workbench(folder);
    ImageInfo.Builder stack =
        ImageInfo.of(new Grid(24, 24, 6)).toBuilder().calibration(new Calibration(65, 65, 1, "nm"));
    bench.picture("stack.tif", 1, stack.pixelDepthKnown(false).build());
    bench.run("psf" + WIDEFIELD + " --voxel-size 0.065,0.2 --size 9,9,5 -o @psf.tif").succeeded();
  }

  @Test
  void anUnknownStepIsShownAndAskedFor() {
    assertThat(bench.run("info @stack.tif").out()).contains("65 x 65 nm, Z step unknown");
    bench.run("deblur @stack.tif -o @out.tif" + WIDEFIELD).failed(1, "Z step", "--voxel-size");
  }

  @Test
  void aPsfFileIsUsedAsItIsUntilTheStepIsGiven() {
    String degrade = "degrade @stack.tif --psf @psf.tif";
    assertThat(bench.run(degrade + " -o @a.tif").succeeded().err()).contains("used as they are");
    assertThat(bench.image("a.tif").info().isPixelDepthKnown()).isFalse();
    assertThat(bench.run(degrade + " --voxel-size 0.065,0.2 -o @b.tif").succeeded().err())
        .isEmpty();
    TestImages.assertSameSamples(bench.image("a.tif"), bench.image("b.tif"));
    assertThat(bench.run(degrade + " --voxel-size 0.065,0.4 -o @c.tif").succeeded().err())
        .contains("resampled");
  }
}
