package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floors that need no outside data. Each is 0.1 to 0.2 dB under the score that it was set from. */
class GeneratedFloorsTest {
  private record Case(Image scene, Psf psf, Noise noise) {}

  private static final Map<String, Case> CASES =
      Map.of(
          "shaken photo", new Case(Scenes.photo(), Scenes.shake(), new Noise.Gaussian(2)),
          "soft photo", new Case(Scenes.photo(), Psfs.gaussian(1.6), new Noise.Photon(0.05, 0)),
          "defocused text", new Case(Scenes.text(), Psfs.disk(3), new Noise.Gaussian(1)),
          "streaked galaxies", new Case(Scenes.dark(), Psfs.motion(9, 30), new Noise.Gaussian(1)),
          "points", new Case(Scenes.points(), Psfs.gaussian(1.4), new Noise.Gaussian(0.5)));

  @ParameterizedTest
  @CsvSource({
    "ADAPTIVE, shaken photo, 30.7",
    "ADAPTIVE, soft photo, 27.5",
    "ADAPTIVE, defocused text, 30.5",
    "ADAPTIVE, streaked galaxies, 33.9",
    "WIENER, shaken photo, 27.3",
    "WIENER, soft photo, 26.1",
    "WIENER, defocused text, 18.8",
    "WIENER, streaked galaxies, 29.6",
    "RICHARDSON_LUCY, shaken photo, 26.3",
    "RICHARDSON_LUCY, soft photo, 26.4",
    "RICHARDSON_LUCY, defocused text, 12.8",
    "RICHARDSON_LUCY, streaked galaxies, 32.1",
    "L0L2, shaken photo, 21.9",
    "L0L2, soft photo, 25.1",
    "ADAPTIVE, points, 29.2",
    "SPARSE, points, 42.5"
  })
  void reachesItsFloor(Model model, String name, double floor) {
    Case given = CASES.get(name);
    Image observed = Scenes.observe(given.scene(), given.psf(), given.noise());
    Image restored =
        Outcome.of(observed, given.psf(), Settings.defaults().withModel(model)).image();
    assertThat(Scenes.psnr(restored, Scenes.middle(given.scene())))
        .as(model + ", " + name)
        .isGreaterThanOrEqualTo(floor);
  }
}
