package org.acutance.imaging;

import static org.acutance.imaging.PsfChecks.PLANE;
import static org.acutance.imaging.PsfChecks.at;
import static org.acutance.imaging.PsfChecks.calibrated;
import static org.acutance.imaging.PsfChecks.kernel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.acutance.imaging.internal.Volume;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffractionPsfTest {
  private static final ImageInfo STACK = ImageInfo.of(new Grid(16, 16, 40));

  @ParameterizedTest
  @CsvSource({"0.25, 650, 1, 0.3", "0.75, 450, 1, 0.1", "1.4, 520, 1.515, 0.04"})
  void focalPlaneIsTheAiryPattern(double na, double nanometres, double index, double pixel) {
    Volume kernel =
        kernel(Psfs.widefield(na, nanometres, index), calibrated(PLANE, pixel, 1, "um"));
    assertShape(kernel, 20, (x, y) -> airy(na, nanometres, pixel * Math.hypot(x, y)), 1e-3);
  }

  @Test
  void axisIsTheSquaredSinc() {
    double na = 0.2;
    double step = 3;
    Volume kernel = kernel(Psfs.widefield(na, 500, 1.33), calibrated(STACK, 0.3, step, "um"));
    for (int z = 1; z < 30; z++) {
      double u = Math.PI * na * na * z * step / (2 * 1.33 * 0.5);
      assertThat(at(kernel, 0, 0, z) / at(kernel, 0, 0, 0))
          .isCloseTo(Math.pow(Math.sin(u) / u, 2), within(0.006));
    }
  }

  @Test
  void axisAtHighApertureIsTheIntegralInClosedForm() {
    Volume kernel = kernel(Psfs.widefield(1.4, 520, 1.515), calibrated(STACK, 0.06, 0.1, "um"));
    double rim = Math.sqrt(1 - Math.pow(1.4 / 1.515, 2));
    for (int z = 1; z < 30; z++) {
      // The integral of c exp(i a c) over the cosines c from the rim to 1.
      double a = 2 * Math.PI * 1.515 / 0.52 * 0.1 * z;
      double real = Math.cos(a) - Math.cos(a * rim) + a * (Math.sin(a) - rim * Math.sin(a * rim));
      double imaginary =
          Math.sin(a) - Math.sin(a * rim) - a * (Math.cos(a) - rim * Math.cos(a * rim));
      double amplitude = Math.hypot(real, imaginary) / (a * a) / ((1 - rim * rim) / 2);
      assertThat(at(kernel, 0, 0, -z) / at(kernel, 0, 0, 0))
          .isCloseTo(amplitude * amplitude, within(1e-6));
    }
  }

  @Test
  void coarsePixelsGatherTheLightThatFallsOnThem() {
    Volume kernel = kernel(Psfs.widefield(1.4, 520, 1.515), calibrated(PLANE, 0.3, 1, "um"));
    assertShape(
        kernel,
        3,
        (x, y) -> overSquare((u, v) -> airy(1.4, 520, 0.3 * Math.hypot(x + u / 2, y + v / 2))),
        2e-3);
  }

  @Test
  void closedPinholeMultipliesTwoAiryPatterns() {
    Volume kernel = kernel(Psfs.confocal(1.2, 520, 1.33, 488, 0), calibrated(PLANE, 30, 1, "nm"));
    assertShape(
        kernel,
        10,
        (x, y) -> airy(1.2, 520, 0.03 * Math.hypot(x, y)) * airy(1.2, 488, 0.03 * Math.hypot(x, y)),
        2e-3);
  }

  @Test
  void pinholePassesTheLightWithinItsDiameter() {
    Volume kernel = kernel(Psfs.confocal(1.2, 520, 1.33, 488, 1), calibrated(PLANE, 50, 1, "nm"));
    double opening = 0.61 * 0.52 / 1.2;
    DoubleBinaryOperator passed =
        (x, y) ->
            overSquare(
                (u, v) ->
                    Math.hypot(u, v) > 1
                        ? 0
                        : airy(
                            1.2, 520, Math.hypot(0.05 * x + opening * u, 0.05 * y + opening * v)));
    assertShape(
        kernel,
        4,
        (x, y) -> airy(1.2, 488, 0.05 * Math.hypot(x, y)) * passed.applyAsDouble(x, y),
        3e-3);
  }

  @Test
  void confocalRejectsDefocusedLightAndWidefieldKeepsIt() {
    ImageInfo stack = calibrated(ImageInfo.of(new Grid(64, 64, 5)), 0.09, 0.25, "um");
    assertThat(lightAtDepth(kernel(Psfs.widefield(1.4, 520, 1.515), stack), 4))
        .isBetween(0.95, 1.0);
    assertThat(lightAtDepth(kernel(Psfs.confocal(1.4, 520, 1.515, 488, 1), stack), 4))
        .isBetween(0.001, 0.1);
  }

  @Test
  void distantSlicesAreRestoredApartWithANotice() {
    List<String> notices = new ArrayList<>();
    Psf psf = Psfs.widefield(1.4, 520, 1.515);
    assertThat(kernel(psf, calibrated(STACK, 0.1, 50, "um"), notices).grid().depth()).isOne();
    assertThat(notices).singleElement().asString().contains("2-D");
  }

  @Test
  void refusesWhatIsNoMicroscope() {
    Psf psf = Psfs.widefield(1.4, 520, 1.515);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel(psf, PLANE))
        .withMessageContaining("calibrate the image");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel(psf, calibrated(PLANE, 1 / 300.0, 1, "inch")))
        .withMessageContaining("correct the calibration");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Psfs.widefield(1.4, 0.52, 1.515))
        .withMessageContaining("nanometres");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Psfs.widefield(1.4, 520, 1.33))
        .withMessageContaining("below the refractive index");
  }

  private static void assertShape(
      Volume kernel, int reach, DoubleBinaryOperator expected, double error) {
    double peak = expected.applyAsDouble(0, 0);
    for (int y = -reach; y <= 0; y++) {
      for (int x = 0; x <= reach; x++) {
        assertThat(at(kernel, x, y, 0) / at(kernel, 0, 0, 0))
            .as("at %d, %d", x, y)
            .isCloseTo(expected.applyAsDouble(x, y) / peak, within(error));
      }
    }
  }

  private static double airy(double na, double nanometres, double radius) {
    double v = 2 * Math.PI * na * radius / (nanometres / 1000);
    return v == 0 ? 1 : Math.pow(2 * BesselJ.value(1, v) / v, 2);
  }

  /** A sum over the square from -1 to 1. */
  private static double overSquare(DoubleBinaryOperator function) {
    double sum = 0;
    for (int u = -39; u < 40; u += 2) {
      for (int v = -39; v < 40; v += 2) {
        sum += function.applyAsDouble(u / 40.0, v / 40.0);
      }
    }
    return sum;
  }

  private static double lightAtDepth(Volume kernel, int depth) {
    return PsfChecks.mean(kernel, (x, y, z) -> z == depth ? 1 : 0)
        / PsfChecks.mean(kernel, (x, y, z) -> z == 0 ? 1 : 0);
  }
}
