package org.acutance.options.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantTest {
  @Test
  void aListThatMeansNothingToAModelDoesNotMultiplyIt() {
    List<Variant> variants =
        Variant.expand(
            Given.of(Map.of("model", "l0l2,wiener", "solver", "gcnm,pgm", "mu2", "0.1,1e-1,0.2")));
    assertThat(variants)
        .map(Variant::fileName)
        .containsExactly(
            "gcnm_l0l2_mu2-0.1",
            "pgm_l0l2_mu2-0.1",
            "gcnm_l0l2_mu2-0.2",
            "pgm_l0l2_mu2-0.2",
            "wiener");
  }

  @ParameterizedTest
  @CsvSource({
    "mu0, '0.1,auto'",
    "noise, 'auto,poisson,2'",
    "tile, '16,32'",
    "boundary, 'unknown,periodic'"
  })
  void variantsNeverShareAFileName(String key, String list) {
    assertThat(Variant.expand(Given.of(Map.of(key, list, "model", "adaptive,l0l2,wiener"))))
        .map(Variant::fileName)
        .doesNotHaveDuplicates();
  }
}
