package org.acutance.imagej.internal.macro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.acutance.imagej.internal.dialog.Messages;
import org.acutance.imaging.internal.Optics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  @Test
  void readsImageJsSpellings() {
    assertThat(
            Options.parse(" PSF=[my sigma=2 [1].tif]\tmax_iterations=5 like='a b' table ")
                .given()
                .spellings())
        .isEqualTo(
            Map.of("psf", "my sigma=2 [1].tif", "max-iterations", "5", "like", "a b", "table", ""));
  }

  @Property(seed = "1", tries = 500)
  void titlesSurviveBeingRecorded(
      @ForAll @Chars({'a', ' ', '[', ']', '=', '\'', '\\', '\n', 'µ'}) @StringLength(max = 8)
          String title) {
    Assume.that(!title.contains("' ")); // With an odd bracket too, ImageJ has no way to quote it.
    Options options = new Options().put("psf", title).put("table", "").put("like", title);
    Options again = Options.parse(options.toString());
    assertThat(List.of(again.get("psf"), again.get("like"))).containsOnly(title);
    assertThat(again.given().spellings()).isEqualTo(options.given().spellings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "blur=Gaussian sigma=2 | gaussian=2",
        "sigma=2 kernel-size=9 | gaussian=2 kernel-size=9",
        "blur=gaussian gaussian=1,2 | gaussian=1,2",
        "model=wiener | gaussian=1.6",
        "radius=4 | disk=4",
        "blur=Motion length=9/5 angle=30 | motion=9,30/5,30",
        "motion=9,30 | motion=9,30",
        "blur=Confocal na=1.2 | confocal na=1.2 wavelength=520",
        "blur=File psf=a.tif clean-bead | psf=a.tif clean-bead"
      })
  void blursBecomeTheCommandLinesFlags(String macro, String flags) {
    assertThat(
            new BlurOptions(Options.parse(macro), notice -> {})
                .flags(Optics.NONE)
                .given()
                .spellings())
        .isEqualTo(Options.parse(flags).given().spellings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sigma = 2 | key=value",
        "sigma=1 Sigma=2 | sigma is given twice",
        "psf=[a b | never closed",
        "blur=Gauss | unknown blur 'Gauss'",
        "blur=Disk sigma=2 | sigma does not go with blur=disk",
        "gaussian=1 sigma=2 | sigma does not go with gaussian",
        "blur=Image | no PSF is chosen"
      })
  void mistakesAreNamed(String macro, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new BlurOptions(Options.parse(macro), notice -> {}).flags(Optics.NONE))
        .withMessageContaining(message);
  }

  @Test
  void dialogsNameTheirRowsAndNotTheKeys() {
    assertThat(Messages.withLabels("/na/clean-bead.tif: use clean-bead."))
        .isEqualTo("/na/clean-bead.tif: use \"Clean bead\".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sigma=1,6 | 1",
        "sigma=2.5/1,6 | 1",
        "sigma=1.0,6.0 | 0",
        "sigma=2,2,4 | 0",
        "gaussian=1,6 | 0"
      })
  void aCommaThatMayBeADecimalMarkGetsANotice(String macro, int count) {
    List<String> notices = new ArrayList<>();
    new BlurOptions(Options.parse(macro), notices::add).flags(Optics.NONE);
    assertThat(notices).hasSize(count).allMatch(notice -> notice.contains("write 1.6 for one"));
  }
}
