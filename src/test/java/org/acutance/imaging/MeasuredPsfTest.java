package org.acutance.imaging;

import static org.acutance.imaging.PsfChecks.PLANE;
import static org.acutance.imaging.PsfChecks.STACK;
import static org.acutance.imaging.PsfChecks.at;
import static org.acutance.imaging.PsfChecks.bell;
import static org.acutance.imaging.PsfChecks.calibrated;
import static org.acutance.imaging.PsfChecks.kernel;
import static org.acutance.imaging.PsfChecks.mean;
import static org.acutance.imaging.PsfChecks.picture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.acutance.SharedData;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.blur.Kernels;
import org.acutance.io.ImageFiles;
import org.acutance.linalg.internal.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredPsfTest {
  private static final ImageInfo SMALL = ImageInfo.of(new Grid(40, 40, 1));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cases/photo-barbara/psf",
        "cases/photo-boat/psf",
        "cases/photo-cameraman/psf",
        "cases/photo-house/psf",
        "cases/photo-monarch/psf",
        "cases/photo-peppers/psf",
        "cases/nucleus/psf",
        "cases/shake/scene1-shake4/psf",
        "cases/spots/psf",
        "cases/stacks/aberrated/psf",
        "cases/stacks/organelles/psf",
        "cases/volume-filaments/psf",
        "data/kernels/levin1",
        "data/kernels/levin2",
        "data/kernels/levin4",
        "data/microscopy/bars/psf",
        "data/microscopy/bead/psf"
      })
  void cleanPsfsPassUnalteredAndUnremarked(String name) {
    Image file = ImageFiles.read(SharedData.path(name + ".tif"));
    Grid grid = file.info().grid();
    List<String> notices = new ArrayList<>();
    Volume kernel = kernel(Psfs.measured(file), STACK, notices);
    double[] stored = Volume.read(file, 0, 0, Region.all(grid)).values();
    double sum = Arrays.stream(stored).sum();
    double[] error = PsfGrids.fill(grid, (x, y, z) -> at(kernel, x, y, z) * sum).values();
    Arrays.setAll(error, i -> error[i] - stored[i]);
    assertThat(Vectors.maxAbs(error)).isLessThan(1e-12 * sum);
    assertThat(notices).isEmpty();
  }

  @Property(seed = "3", tries = 40)
  void pointIsBlurredIntoThePsfWhateverItsSize(
      @ForAll @IntRange(min = 1, max = 14) int width,
      @ForAll @IntRange(min = 1, max = 14) int height,
      @ForAll @IntRange(min = 1, max = 8) int depth) {
    Random random = new Random(width);
    Image counts =
        picture(ImageInfo.of(new Grid(width, height, depth)), (x, y, z) -> 1 + random.nextInt(255));
    Volume stored = Volume.read(counts, 0, 0, Region.all(counts.info().grid()));
    double sum = Arrays.stream(stored.values()).sum();
    Grid frame = new Grid(6, 5, 3);
    Blur blur =
        Blur.of(kernel(Psfs.measured(counts), ImageInfo.of(frame)), frame, Boundary.UNKNOWN);
    double[] scene = new double[blur.scene().size()];
    scene[blur.scene().index(3, 2, 1)] = 1;
    double[] blurred = new double[frame.size()];
    blur.apply(scene, blurred);
    assertThat(blurred)
        .containsExactly(
            PsfGrids.fill(frame, (x, y, z) -> at(stored, x, y, z) / sum).values(), within(1e-12));
  }

  @Property(seed = "4", tries = 25)
  void beadIsCentredAndFreedOfItsBackground(
      @ForAll @DoubleRange(min = -9, max = 9) double left,
      @ForAll @DoubleRange(min = -9, max = 9) double top) {
    Random random = new Random(5);
    Image bead =
        picture(
            SMALL,
            (x, y, z) ->
                Math.round(
                    100
                        + 2000 * bell(Math.hypot(x - left, y - top), 2)
                        + 3 * random.nextGaussian()));
    List<String> notices = new ArrayList<>();
    Volume kernel = kernel(Psfs.bead(bead), PLANE, notices);
    assertThat(Math.hypot(mean(kernel, (x, y, z) -> x), mean(kernel, (x, y, z) -> y)))
        .isLessThan(0.06);
    assertThat(Math.sqrt(mean(kernel, (x, y, z) -> x * x))).isCloseTo(2, withinPercentage(2));
    assertThat(notices).isEmpty();

    kernel(Psfs.measured(bead), PLANE, notices);
    assertThat(notices).singleElement().asString().contains("background", "clean-bead");
  }

  @Test
  void cleaningIgnoresAHotPixelAndASecondBeadInAStack() {
    Image beads =
        picture(
            ImageInfo.of(new Grid(40, 40, 24)),
            (x, y, z) ->
                50
                    + 1000 * bell(Math.hypot(x - 8, y), 1.5) * bell(z + 2, 3)
                    + 400 * bell(Math.hypot(x + 10, y - 9), 1.5) * bell(z, 3)
                    + (x == -12 && y == -12 && z == 0 ? 4000 : 0));
    Volume kernel = kernel(Psfs.bead(beads), STACK);
    assertThat(Math.sqrt(mean(kernel, (x, y, z) -> x * x))).isCloseTo(1.5, withinPercentage(2));
    assertThat(Math.sqrt(mean(kernel, (x, y, z) -> z * z))).isCloseTo(3, withinPercentage(2));
  }

  @Test
  void warnsOfAPsfThatIsOffCentre() {
    List<String> notices = new ArrayList<>();
    Image shifted = picture(SMALL, (x, y, z) -> bell(Math.hypot(x - 9, y), 1.5));
    kernel(Psfs.measured(shifted), PLANE, notices);
    assertThat(notices).singleElement().asString().contains("off centre", "clean-bead");
  }

  @Test
  void warnsOfARealBeadUntilItIsCleaned() {
    Image bead = ImageFiles.read(SharedData.path("data/microscopy/bead/data.tif"));
    List<String> notices = new ArrayList<>();
    kernel(Psfs.measured(Psfs.bead(bead).sample(STACK, 0, notices::add)), STACK, notices);
    assertThat(notices).isEmpty();
    kernel(Psfs.measured(bead), STACK, notices);
    assertThat(notices).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 0.77, 1.5, 2})
  void otherVoxelsAreResampledWithANotice(double ratio) {
    Image psf =
        picture(
            calibrated(ImageInfo.of(new Grid(32, 32, 41)), 50, 100, "nm"),
            (x, y, z) -> bell(Math.hypot(x, y), 3) * bell(z, 4));
    List<String> notices = new ArrayList<>();
    Volume kernel =
        kernel(Psfs.measured(psf), calibrated(STACK, 0.05 * ratio, 0.1 / ratio, "µm"), notices);
    assertThat(Math.sqrt(mean(kernel, (x, y, z) -> y * y)))
        .isCloseTo(3 / ratio, withinPercentage(2));
    assertThat(Math.sqrt(mean(kernel, (x, y, z) -> z * z)))
        .isCloseTo(4 * ratio, withinPercentage(2));
    assertThat(mean(kernel, (x, y, z) -> x + y + z)).isCloseTo(0, within(1e-3));
    assertThat(notices).singleElement().asString().contains("resampled", "0.05 x 0.05 x 0.1 µm");
  }

  @Test
  void sameOrUnknownVoxelsAreNotResampled() {
    Image psf = picture(calibrated(SMALL, 65, 1, "nm"), (x, y, z) -> bell(Math.hypot(x, y), 3));
    List<String> notices = new ArrayList<>();
    double[] plain = kernel(Psfs.measured(psf), PLANE, notices).values();
    for (ImageInfo target :
        List.of(
            calibrated(STACK, 0.0651, 3, "micron"),
            calibrated(PLANE, 1 / 96.0, 1, "inch"),
            calibrated(PLANE, 2.54 / 300, 1, "cm"))) {
      assertThat(kernel(Psfs.measured(psf), target, notices).values()).isEqualTo(plain);
    }
    assertThat(notices).isEmpty();
  }

  @Test
  void channelsOfAPsfServeOneChannelEach() {
    Grid grid = new Grid(3, 1, 1);
    Image psf = Image.blank(ImageInfo.of(grid).toBuilder().channels(2).build());
    psf.write(0, 0, Region.all(grid), new float[] {1, 2, 1});
    psf.write(1, 0, Region.all(grid), new float[] {1, 6, 1});
    ImageInfo two = PLANE.toBuilder().channels(2).build();
    assertThat(Kernels.of(Psfs.measured(psf), two, 1, notice -> {}).values())
        .containsExactly(0.125, 0.75, 0.125);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel(Psfs.measured(psf), PLANE))
        .withMessageContaining("given for 2 channels but the image has 1");
  }

  @Test
  void unusablePsfsGetAClearMessage() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Psfs.measured(Image.blank(SMALL)))
        .withMessageContaining("the PSF is empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Psfs.bead(picture(SMALL, (x, y, z) -> 1.0 / x)))
        .withMessageContaining("NaN or infinite");
    Random random = new Random(6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Psfs.bead(picture(SMALL, (x, y, z) -> 100 + random.nextGaussian())))
        .withMessageContaining("no bead stands out");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel(Psfs.gaussian(1, 1, 1), PLANE))
        .withMessageContaining("9 slices but the image is a single plane");
  }
}
