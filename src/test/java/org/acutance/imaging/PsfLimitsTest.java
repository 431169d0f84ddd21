package org.acutance.imaging;

import static org.acutance.imaging.PsfChecks.PLANE;
import static org.acutance.imaging.PsfChecks.STACK;
import static org.acutance.imaging.PsfChecks.bell;
import static org.acutance.imaging.PsfChecks.calibrated;
import static org.acutance.imaging.PsfChecks.kernel;
import static org.acutance.imaging.PsfChecks.picture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Voxels that are unknown or absurd. */
class PsfLimitsTest {
  private static final Psf WIDEFIELD = Psfs.widefield(1.4, 520, 1.515);
  private static final ImageInfo BEAD =
      calibrated(ImageInfo.of(new Grid(15, 15, 15)), 65, 200, "nm");

  @Test
  void microscopeAsksForAnUnknownStep() {
    refused(
        WIDEFIELD, withoutStep(calibrated(STACK, 65, 1, "nm")), "Z step", "--voxel-size", "0.065,");
    assertThat(kernel(WIDEFIELD, withoutStep(calibrated(PLANE, 65, 1, "nm"))).values())
        .isEqualTo(kernel(WIDEFIELD, calibrated(PLANE, 65, 200, "nm")).values());
  }

  @Test
  void fileIsUsedAsItIsWhenEitherStepIsUnknown() {
    double[] stored = kernel(measured(BEAD), STACK).values();
    List<String> notices = new ArrayList<>();
    assertThat(
            kernel(measured(BEAD), withoutStep(calibrated(STACK, 65, 1, "nm")), notices).values())
        .isEqualTo(stored);
    assertThat(
            kernel(measured(withoutStep(BEAD)), calibrated(STACK, 65, 500, "nm"), notices).values())
        .isEqualTo(stored);
    assertThat(notices).hasSize(2).allMatch(notice -> notice.contains("states no Z step"));
  }

  @Test
  void pixelsAreStillResampledWithoutAStep() {
    Grid grid = kernel(measured(BEAD), withoutStep(calibrated(STACK, 130, 1, "nm"))).grid();
    assertThat(grid).isEqualTo(new Grid(9, 9, 15));
  }

  @Test
  void wrongUnitsAreRefusedByName() {
    refused(WIDEFIELD, calibrated(STACK, 65, 1, "nm"), "Z step of 0.001 µm", "--voxel-size");
    refused(WIDEFIELD, calibrated(STACK, 0.065, 200, "nm"), "far smaller");
    refused(WIDEFIELD, calibrated(STACK, 65, 200, "µm"), "far larger");
    refused(measured(BEAD), calibrated(STACK, 65, 1, "nm"), "cannot be resampled", "0.001 µm");
    refused(measured(BEAD), calibrated(STACK, 65, 200, "µm"), "cannot be resampled");
  }

  @Test
  void modelsWiderThanTheImageAreRefusedByName() {
    refused(Psfs.gaussian(70), PLANE, "the Gaussian", "256x256");
    refused(Psfs.gaussian(2, 2, 200), STACK, "the Gaussian", "slices");
    refused(Psfs.disk(200), PLANE, "the disk", "400 pixels");
    refused(Psfs.motion(900, 30), PLANE, "the motion");
    assertThat(kernel(Psfs.gaussian(200, 200, 0, 5), PLANE).grid().width()).isEqualTo(5);
  }

  private static Psf measured(ImageInfo info) {
    return Psfs.measured(picture(info, (x, y, z) -> bell(Math.hypot(Math.hypot(x, y), z), 2)));
  }

  private static ImageInfo withoutStep(ImageInfo info) {
    return info.toBuilder().pixelDepthKnown(false).build();
  }

  private static void refused(Psf psf, ImageInfo image, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel(psf, image))
        .withMessageContainingAll(words);
  }
}
