package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFlagsTest {
  @ParameterizedTest
  @ValueSource(strings = {"adaptive", "sparse", "l0l2", "wiener", "richardson-lucy"})
  void aWeightIsSaidToHaveNoEffectExactlyIfItHasNone(String model, @TempDir Path folder)
      throws IOException {
    Workbench bench = new Workbench(folder);
    bench.picture("in.png", 1);
    String command = "deblur @in.png --gaussian 1 --noise 1 --model " + model;
    bench.run(command + " -o @plain.tif");
    for (String weight : new String[] {"mu0", "mu2"}) {
      String said = bench.run(command + " --" + weight + " 0.3 --overwrite -o @other.tif").err();
      boolean same = Files.mismatch(bench.path("plain.tif"), bench.path("other.tif")) < 0;
      assertThat(said.contains(weight + " has no effect")).as(weight).isEqualTo(same);
    }
  }
}
