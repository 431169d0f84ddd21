package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.acutance.SharedData;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.io.ImageFiles;
import org.acutance.optim.Status;
import org.acutance.restore.internal.degrade.Degrader;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quality that the defaults must reach on the reference cases. */
class QualityFloorsTest {
  private static final Map<String, Double> PHOTO_FLOORS =
      Map.of(
          "cameraman",
          30.8,
          "house",
          32.2,
          "peppers",
          30.4,
          "monarch",
          30.6,
          "boat",
          28.2,
          "barbara",
          28.8);

  @Test
  void photos() {
    double sum = 0;
    for (Map.Entry<String, Double> floor : PHOTO_FLOORS.entrySet()) {
      String folder = "cases/photo-" + floor.getKey();
      Image restored = restore(folder, "observed", Settings.defaults());
      double psnr = Scenes.psnr(restored, read(folder, "truth"));
      assertThat(psnr).as(folder).isGreaterThanOrEqualTo(floor.getValue());
      sum += psnr;
    }
    assertThat(sum / PHOTO_FLOORS.size()).isGreaterThanOrEqualTo(30.5);
  }

  @Test
  void spots() {
    Image restored =
        restore("cases/spots", "observed", Settings.defaults().withModel(Model.SPARSE));
    assertThat(Scenes.psnr(restored, read("cases/spots", "truth"))).isGreaterThanOrEqualTo(48);
  }

  @Test
  void spotsWithTheDefaultModel() {
    Image restored = restore("cases/spots", "observed", Settings.defaults());
    assertThat(Scenes.psnr(restored, read("cases/spots", "truth"))).isGreaterThanOrEqualTo(27.7);
  }

  @ParameterizedTest
  @CsvSource({"nuclei, 33.9", "puncta, 43.2", "tissue, 21", "organelles, 32.3", "aberrated, 28.6"})
  void stacksAfterFittingGainAndOffset(String name, double floor) {
    String folder = "cases/stacks/" + name;
    Image restored = restore(folder, "observed", Settings.defaults());
    assertThat(Stacks.fittedPsnr(restored, read(folder, "truth"))).isGreaterThanOrEqualTo(floor);
  }

  @Test
  void theFaintSpecksOfARealNucleusSurvive() {
    Image restored = restore("cases/nucleus", "observed", Settings.defaults());
    assertSpeck(restored, 29, 18);
    assertSpeck(restored, 69, 22);
    assertSpeck(restored, 7, 149);
  }

  private static void assertSpeck(Image restored, int x, int y) {
    float[] slice = restored.plane(0, 20, 0);
    DescriptiveStatistics ring = new DescriptiveStatistics();
    double peak = 0;
    for (int j = -6; j <= 6; j++) {
      for (int i = -6; i <= 6; i++) {
        float value = slice[(y + j) * restored.info().grid().width() + x + i];
        if (Math.hypot(i, j) <= 2) {
          peak = Math.max(peak, value);
        } else if (Math.hypot(i, j) >= 4) {
          ring.addValue(value);
        }
      }
    }
    assertThat(peak - ring.getMean())
        .isGreaterThan(1000)
        .isGreaterThan(6 * ring.getStandardDeviation());
  }

  @Test
  void filaments() {
    Image restored = restore("cases/volume-filaments", "observed", Settings.defaults());
    Image truth = read("cases/volume-filaments", "truth");
    double peak = Scenes.stream(truth).max().orElseThrow();
    assertThat(Scenes.psnr(restored, truth, peak)).isGreaterThanOrEqualTo(35.8);
  }

  @Test
  void barsAfterFittingGainAndOffset() {
    String folder = "data/microscopy/bars";
    Image restored = restore(folder, "data", Settings.defaults().withBoundary(Boundary.PERIODIC));
    assertThat(Stacks.fittedPsnr(restored, read(folder, "truth"))).isGreaterThanOrEqualTo(28);
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 5e-2", "1e-4, 5e-3", "1e-5, 5e-2", "1e-5, 5e-3"})
  void gcnmSolvesThePublishedExperimentInEightIterations(double mu0, double mu2) {
    Psf psf = Psfs.gaussian(4, 4, 0, 9);
    Image sharp = ImageFiles.read(SharedData.path("data/classic/cameraman.png"));
    Image blurred =
        new Degrader(psf, Boundary.PERIODIC, new Noise.Gaussian(0.255), 1)
            .degrade(sharp, notice -> {});
    Settings settings =
        Settings.defaults().withModel(Model.L0L2).withBoundary(Boundary.PERIODIC).withScale(255);
    Run run = Restorer.of(psf, settings.withMu0(mu0).withMu2(mu2)).restore(blurred).runs().get(0);
    assertThat(run.status()).isEqualTo(Status.CONVERGED);
    assertThat(run.iterations()).isLessThanOrEqualTo(8);
  }

  private static Image restore(String folder, String name, Settings settings) {
    Restoration restoration =
        Restorer.of(Psfs.measured(read(folder, "psf")), settings).restore(read(folder, name));
    assertThat(restoration.runs()).extracting(Run::status).containsOnly(Status.CONVERGED);
    return restoration.image();
  }

  private static Image read(String folder, String name) {
    return ImageFiles.read(SharedData.path(folder + "/" + name + ".tif"));
  }
}
