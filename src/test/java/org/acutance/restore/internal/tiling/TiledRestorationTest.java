package org.acutance.restore.internal.tiling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.io.ImageFiles;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.report.internal.Quality;
import org.acutance.restore.Model;
import org.acutance.restore.Monitor;
import org.acutance.restore.Restoration;
import org.acutance.restore.Restorer;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.ImageRestorer;
import org.acutance.restore.internal.degrade.Degrader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiledRestorationTest {
  private static final Image CAMERA = ImageFiles.read(Path.of("images/camera.png"));
  private static final Psf SMALL_BLUR = Psfs.gaussian(1.5);

  private final List<String> notices = new ArrayList<>();
  private final Monitor monitor =
      new Monitor() {
        @Override
        public void notice(String message) {
          notices.add(message);
        }
      };

  @ParameterizedTest
  @CsvSource({
    "adaptive, unknown, 1.5, 48",
    "adaptive, periodic, 1.5, 48",
    "wiener, unknown, 1.5, 32",
    "richardson-lucy, periodic, 1.5, 48",
    "l0l2, unknown, 1.5, 32"
  })
  void tilesGiveTheWholeImagesResult(String model, String boundary, double sigma, int side) {
    Settings settings =
        SettingsOptions.parse(Given.of(Map.of("model", model, "boundary", boundary)));
    assertTilesMatch(scene(new Grid(150, 110, 1)), Psfs.gaussian(sigma), settings, side);
  }

  @Test
  void aKernelWiderThanTheTileLeavesNoSeam() {
    assertTilesMatch(scene(new Grid(260, 220, 1)), Psfs.gaussian(5), Settings.defaults(), 32);
  }

  @Test
  void aWindowThatEndsInDarkBesideBrightIsSolvedLikeTheRest() {
    Image camera = ImageFiles.read(Path.of("images", "camera.png"));
    Psf psf = Psfs.gaussian(1.6);
    Image blurred =
        new Degrader(psf, Boundary.UNKNOWN, new Noise.Gaussian(1), 1).degrade(camera, told -> {});
    Settings settings = Settings.defaults();
    float[] whole = Restorer.of(psf, settings).restore(blurred).image().plane(0, 0, 0);
    float[] tiled =
        Restorer.of(psf, settings.withTile(128)).restore(blurred).image().plane(0, 0, 0);
    assertThat(
            IntStream.range(0, whole.length)
                .mapToDouble(i -> Math.abs(tiled[i] - whole[i]))
                .max()
                .orElseThrow())
        .isLessThan(2);
  }

  @Test
  void aStackIsCutAlongAllThreeAxes() {
    Settings wiener = Settings.defaults().withModel(Model.WIENER);
    List<Run> runs =
        assertTilesMatch(scene(new Grid(56, 52, 48)), Psfs.gaussian(1, 1, 1), wiener, 26);
    assertThat(runs.stream().map(Run::region))
        .anyMatch(core -> core.x() > 0 && core.y() > 0 && core.z() > 0);
  }

  @Test
  void tooLittleMemoryLeadsToTilesThatItsNoticeNames() {
    Image blurred = blurred(scene(new Grid(200, 200, 1)), SMALL_BLUR, Boundary.UNKNOWN);
    Image result = Image.blank(blurred.info());
    Image residual = Image.blank(blurred.info());
    List<Run> runs =
        new ImageRestorer(SMALL_BLUR, Settings.defaults())
            .restore(blurred, result, residual, wanted -> wanted * 2 / 3, monitor);

    assertThat(runs).hasSizeGreaterThan(1);
    assertThat(notices).singleElement().asString().contains("overlapping tiles");
    int side = Integer.parseInt(notices.get(0).replaceAll(".* (\\d+) pixels.*", "$1"));
    Restoration forced =
        Restorer.of(SMALL_BLUR, Settings.defaults().withTile(side)).restore(blurred);
    assertThat(samples(result)).isEqualTo(samples(forced.image()));
    double reported = 0;
    for (Run run : runs) {
      reported = Math.hypot(reported, run.dataResidual() * run.scale());
    }
    assertThat(reported).isCloseTo(norm(residual), within(1e-2));
  }

  @Test
  void enoughMemoryLeadsToOneSolve() {
    Image blurred = blurred(scene(new Grid(64, 64, 1)), SMALL_BLUR, Boundary.UNKNOWN);
    ImageRestorer restorer = new ImageRestorer(SMALL_BLUR, Settings.defaults());
    assertThat(restorer.restore(blurred, blurred, null, wanted -> wanted, monitor)).hasSize(1);
    assertThat(notices).isEmpty();
  }

  @Test
  void memoryThatHoldsNoTileIsRefusedBeforeAnyWork() {
    Image image = scene(new Grid(200, 200, 1));
    List<Region> written = new ArrayList<>();
    ImageRestorer restorer = new ImageRestorer(Psfs.gaussian(8), Settings.defaults());
    assertThatThrownBy(
            () ->
                restorer.restore(
                    image, (c, t, region, all) -> written.add(region), null, n -> 1 << 20, monitor))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("too little memory", "1 MB is available", "-Xmx");
    assertThat(written).isEmpty();
  }

  private static List<Run> assertTilesMatch(Image truth, Psf psf, Settings settings, int side) {
    Image blurred = blurred(truth, psf, settings.boundary());
    Restoration whole = Restorer.of(psf, settings).restore(blurred);
    Restoration tiled = Restorer.of(psf, settings.withTile(side)).restore(blurred);

    assertThat(tiled.runs()).hasSizeGreaterThan(3);
    assertThat(tiled.runs().stream().map(Run::noise)).containsOnly(whole.runs().get(0).noise());
    assertThat(tiled.runs().stream().map(Run::scale)).containsOnly(whole.runs().get(0).scale());
    assertThat(Quality.of(tiled.image(), truth, 255).psnr())
        .isCloseTo(Quality.of(whole.image(), truth, 255).psnr(), within(0.1));
    assertThat(largestSeam(tiled, whole.image())).as("in gray levels of 255").isLessThan(1);
    return tiled.runs();
  }

  /** The mean step across the left edge of a core, beyond that of the whole image's result. */
  private static double largestSeam(Restoration tiled, Image whole) {
    double largest = 0;
    for (Run run : tiled.runs()) {
      Region core = run.region();
      if (core.x() > 0) {
        Grid across = new Grid(2, core.grid().height(), core.grid().depth());
        Region seam = new Region(core.x() - 1, core.y(), core.z(), across);
        float[] ours = tiled.image().read(0, 0, seam);
        float[] theirs = whole.read(0, 0, seam);
        double sum = 0;
        for (int i = 0; i < ours.length; i += 2) {
          sum += Math.abs(ours[i + 1] - ours[i] - (theirs[i + 1] - theirs[i]));
        }
        largest = Math.max(largest, 2 * sum / ours.length);
      }
    }
    return largest;
  }

  /** A piece of the sample picture, which drifts from slice to slice. */
  private static Image scene(Grid grid) {
    Image scene = Image.of(grid, new float[grid.size()]);
    for (int z = 0; z < grid.depth(); z++) {
      Region plane = Region.plane(grid, z);
      scene.write(0, 0, plane, CAMERA.read(0, 0, new Region(50 + z / 2, 40, 0, plane.grid())));
    }
    return scene;
  }

  private static Image blurred(Image truth, Psf psf, Boundary boundary) {
    return new Degrader(psf, boundary, new Noise.Gaussian(2), 1).degrade(truth, notice -> {});
  }

  private static float[] samples(Image image) {
    return image.read(0, 0, Region.all(image.info().grid()));
  }

  private static double norm(Image image) {
    double sum = 0;
    for (double sample : samples(image)) {
      sum += sample * sample;
    }
    return Math.sqrt(sum);
  }
}
