package org.acutance.options.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PsfOptionsTest {
  private static final ImageInfo IMAGE =
      ImageInfo.of(new Grid(12, 12, 4)).toBuilder()
          .channels(2)
          .calibration(new Calibration(0.08, 0.08, 0.2, "um"))
          .build();

  private static final Map<String, Image> FILES =
      Map.of(
          "a/wide.tif", Image.of(new Grid(3, 1, 1), new float[] {1, 2, 1}),
          "deep.tif", Image.of(new Grid(1, 1, 3), new float[] {1, 2, 1}),
          "black.tif", Image.of(new Grid(1, 1, 1), new float[1]));

  @Test
  void textMeansTheSameAsTheFactories() {
    assertSame("gaussian=1.5", 1, Psfs.gaussian(1.5));
    assertSame("gaussian=1,2,3 kernel-size=5", 0, Psfs.gaussian(1, 2, 3, 5));
    assertSame("gaussian=1,2,3 focal-plane", 0, Psfs.gaussian(1, 2, 0));
    assertSame("disk=2.5 widefield=false", 0, Psfs.disk(2.5));
    assertSame("motion=7,30", 0, Psfs.motion(7, 30));
    assertSame("widefield na=1.2 wavelength=600", 0, Psfs.widefield(1.2, 600, 1.333));
    assertSame(
        "confocal na=1 wavelength=520 refractive-index=1.4 excitation=488 pinhole=0.5",
        0,
        Psfs.confocal(1, 520, 1.4, 488, 0.5));
    assertSame("psf=deep.tif focal-plane", 0, Psfs.disk(0.1));
  }

  @Test
  void valuesAndFilesMayBeGivenPerChannel() {
    assertSame("gaussian=1/2,3", 0, Psfs.gaussian(1));
    assertSame("gaussian=1/2,3", 1, Psfs.gaussian(2, 3, 0));
    assertSame("widefield na=0.9 wavelength=450/610", 1, Psfs.widefield(0.9, 610, 1));
    assertSame("psf=a/wide.tif\ndeep.tif", 1, Psfs.measured(FILES.get("deep.tif")));
  }

  @Test
  void voxelSizeStandsInForTheCalibration() {
    ImageInfo bare = IMAGE.toBuilder().calibration(Calibration.NONE).build();
    List<String> notices = new ArrayList<>();
    Psf psf = parse("widefield na=1.4 wavelength=520 voxel-size=0.08,0.2");
    assertThat(Kernels.of(psf, bare, 0, notices::add).values())
        .isEqualTo(kernel(Psfs.widefield(1.4, 520, 1.515), 0).values());
    assertThat(notices).singleElement().asString().contains("refractive-index", "1.515");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "strength=1 | say what the blur is",
        "gaussian=1 disk=2 | give one blur, not gaussian and disk",
        "gaussian=1 clean-bead | clean-bead goes with psf",
        "gaussian=1,2,3,4 | gaussian must be SIGMA[,SIGMA_Y[,SIGMA_Z]]",
        "gaussian=NaN | not 'NaN'",
        "gaussian=1 kernel-size=2.5 | whole number",
        "gaussian=1/2/3 | given for 3 channels but the image has 2",
        "disk=1,5 | disk must be a number",
        "widefield na=1.4 | needs --wavelength",
        "widefield=yes | true or false",
        "widefield na=1/1.1 wavelength=400/500/600 | different numbers of channels",
        "widefield na=1 wavelength=500 voxel-size=0.1 | XY,Z for a stack",
        "psf=black.tif | black.tif: the PSF is empty",
        "psf= | needs the name of a file"
      })
  void mistakesAreNamed(String options, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel(parse(options), 0))
        .withMessageContaining(message);
  }

  private static void assertSame(String options, int channel, Psf expected) {
    Volume kernel = kernel(parse(options), channel);
    assertThat(kernel.grid()).isEqualTo(kernel(expected, 0).grid());
    assertThat(kernel.values()).containsExactly(kernel(expected, 0).values(), within(1e-12));
  }

  private static Volume kernel(Psf psf, int channel) {
    return Kernels.of(psf, IMAGE, channel, notice -> {});
  }

  private static Psf parse(String text) {
    Given given = Given.NONE;
    for (String option : text.split(" ", -1)) {
      String[] parts = (option + "=").split("=", -1);
      Option<?> known = Recipe.OPTIONS.get(Option.keys(Recipe.OPTIONS).indexOf(parts[0]));
      given = given.with(known, List.of(parts[1].split("\n", -1)));
    }
    return PsfOptions.parse(given).psf(FILES::get);
  }
}
