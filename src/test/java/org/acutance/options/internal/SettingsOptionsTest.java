package org.acutance.options.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acutance.imaging.Noise;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsOptionsTest {
  @Property(seed = "3")
  void everyNumberSurvivesAsText(@ForAll long seed, @ForAll Model model) {
    double value = Math.exp(100 * new Random(seed).nextGaussian() / 3);
    Settings settings =
        Settings.defaults()
            .withModel(model)
            .withMu0(value)
            .withTolerance(value)
            .withNoise(new Noise.Photon(value, -value));
    Settings again = SettingsOptions.parse(Given.of(SettingsOptions.spell(settings)));
    assertThat(again.model()).isEqualTo(model);
    assertThat(again.mu0()).contains(value);
    assertThat(again.tolerance()).contains(value);
    assertThat(again.noise()).isEqualTo(settings.noise());
  }

  @ParameterizedTest
  @CsvSource({
    "mu0, NaN",
    "mu2, 1d",
    "tol, 0",
    "scale, 1e999",
    "strength, -1",
    "max-iterations, 1.5",
    "tile, 1e10",
    "noise, pink",
    "gain, 2"
  })
  void aWrongValueIsRefusedByName(String key, String value) {
    assertThatThrownBy(() -> SettingsOptions.parse(Given.of(Map.of(key, value))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(key);
  }
}
