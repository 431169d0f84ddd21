package org.acutance.restore.internal.model.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Floats;
import org.acutance.linalg.Threads;
import org.acutance.optim.Solvers;
import org.acutance.optim.Status;
import org.acutance.restore.Monitor;
import org.acutance.restore.Restoration;
import org.acutance.restore.Restorer;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;
import org.acutance.restore.Stacks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The model of stacks as users meet it, on specimens that are made here. */
class StackModelTest {
  private static final Image NUCLEUS = Stacks.observe(Stacks.nucleus(), Stacks.WIDEFIELD, 1);
  private static final Image TRUTH = Stacks.truth(Stacks.nucleus());
  private static final Image RESTORED =
      restore(NUCLEUS, Stacks.WIDEFIELD, Settings.defaults()).image();

  private final List<String> notices = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "nucleus, widefield, 25.1",
    "tissue, widefield, 17.4",
    "puncta, widefield, 65.4",
    "nucleus, compact, 30.7",
    "tissue, compact, 22.5"
  })
  void qualityHolds(String name, String optics, double floor) {
    Stacks.Specimen specimen =
        Map.of("nucleus", Stacks.nucleus(), "tissue", Stacks.tissue(), "puncta", Stacks.puncta())
            .get(name);
    Psf psf = optics.equals("widefield") ? Stacks.WIDEFIELD : Stacks.COMPACT;
    Image restored = noted(Stacks.observe(specimen, psf, 2), psf);
    assertThat(Stacks.fittedPsnr(restored, Stacks.truth(specimen))).isGreaterThan(floor);
    assertThat(notices).isEmpty();
  }

  @Test
  void aWrongApertureStillGains() {
    Image observed = Stacks.observe(Stacks.nucleus(), Psfs.widefield(1.15, 520, 1.515), 3);
    assertThat(Stacks.fittedPsnr(noted(observed, Stacks.WIDEFIELD), TRUTH))
        .isGreaterThan(Stacks.fittedPsnr(observed, TRUTH) + 5);
  }

  @Test
  void punctaKeepTheRatiosOfTheirLight() {
    Image restored = noted(Stacks.observe(Stacks.puncta(), Stacks.WIDEFIELD, 4), Stacks.WIDEFIELD);
    double[] light = new double[6];
    for (int i = 0; i < light.length; i++) {
      double inner = sumAround(restored, i, 3);
      double ring = sumAround(restored, i, 4) - inner;
      light[i] = (inner - ring * 49 / (81 - 49)) / (1 << i);
    }
    for (double share : light) {
      assertThat(share).isCloseTo(light[light.length - 1], withinPercentage(5));
    }
  }

  private static double sumAround(Image image, int punctum, int radius) {
    Grid box = new Grid(2 * radius + 1, 2 * radius + 1, 10);
    int left = Stacks.punctumX(punctum) - radius;
    return Floats.sum(
        image.read(0, 0, new Region(left, Stacks.punctumY(punctum) - radius, 3, box)));
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0", "1e9, 0", "3, 20000", "1, -5000"})
  void gainAndOffsetCarryOver(double gain, double offset) {
    Image changed = Image.copyOf(NUCLEUS);
    for (int z = 0; z < Stacks.FRAME.depth(); z++) {
      float[] plane = changed.plane(0, z, 0);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = (float) (gain * plane[i] + offset);
      }
    }
    Image restored = noted(changed, Stacks.WIDEFIELD);
    assertThat(Stacks.fittedPsnr(restored, RESTORED)).isGreaterThan(38);
    assertThat((restored.plane(0, 7, 0)[25 * 56 + 27] - offset) / gain)
        .isCloseTo(RESTORED.plane(0, 7, 0)[25 * 56 + 27], withinPercentage(5));
  }

  @Test
  void flickerIsLevelledAndTold() {
    double[] lamp = new Random(5).doubles(Stacks.FRAME.depth(), 0.94, 1.06).toArray();
    Image steady = Stacks.observe(Stacks.tissue(), Stacks.WIDEFIELD, 5);
    Image truth = Stacks.truth(Stacks.tissue());
    Image restored = noted(Stacks.lit(steady, z -> lamp[z]), Stacks.WIDEFIELD);
    assertThat(notices).singleElement().asString().startsWith("the lamp flickered by");
    assertThat(Stacks.fittedPsnr(restored, truth))
        .isGreaterThan(Stacks.fittedPsnr(noted(steady, Stacks.WIDEFIELD), truth) - 0.3);
  }

  @Test
  void bleachingIsNoFlickerAndDoesNoHarm() {
    IntToDoubleFunction fading = z -> Math.exp(-0.015 * z);
    Image restored = noted(Stacks.lit(NUCLEUS, fading), Stacks.WIDEFIELD);
    assertThat(notices).isEmpty();
    assertThat(Stacks.fittedPsnr(restored, TRUTH))
        .isGreaterThan(Stacks.fittedPsnr(RESTORED, TRUTH) - 1);
  }

  @Test
  void aLayerIsNoFlicker() {
    Stacks.Specimen layer = (x, y, z) -> z == 8 ? 4000 : 100;
    Image observed = Stacks.observe(layer, Stacks.COMPACT, 6);
    Image restored = noted(observed, Stacks.COMPACT);
    assertThat(notices).isEmpty();
    assertThat(restored.plane(0, 8, 0)[1400]).isGreaterThan(1.1f * observed.plane(0, 8, 0)[1400]);
  }

  @Test
  void everySolverLowersTheSameObjective() {
    List<Run> runs = new ArrayList<>();
    for (String name : List.of("gcnm", "pgm", "zerofpr")) {
      Settings settings = Settings.defaults().withSolver(Solvers.named(name));
      Restoration result = restore(NUCLEUS, Stacks.WIDEFIELD, settings);
      Run run = result.runs().get(0);
      assertThat(run.solver()).isEqualTo(name);
      assertThat(run.status()).isEqualTo(Status.CONVERGED);
      assertThat(run.objective()).isLessThan(run.trace().get(0).merit());
      assertThat(Stacks.fittedPsnr(result.image(), TRUTH))
          .isGreaterThan(Stacks.fittedPsnr(RESTORED, TRUTH) - 1);
      runs.add(run);
    }
    assertThat(runs.get(1).trace().get(0).merit())
        .isCloseTo(runs.get(0).trace().get(0).merit(), withinPercentage(0.1));
  }

  @Test
  void byDefaultTheDescentGetsTheCredit() {
    Run run =
        restore(NUCLEUS, Stacks.WIDEFIELD, Settings.defaults().withMaxIterations(7)).runs().get(0);
    assertThat(run.solver()).isEqualTo(Descent.METHOD);
    assertThat(run.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(run.iterations()).isEqualTo(7);
  }

  @Test
  void threadsDoNotChangeABit() {
    Image alone = Threads.limit(1, () -> noted(NUCLEUS, Stacks.WIDEFIELD));
    Region all = Region.all(Stacks.FRAME);
    assertThat(alone.read(0, 0, all)).isEqualTo(RESTORED.read(0, 0, all));
  }

  @Property(tries = 25, seed = "10")
  void aFlatStackOfAnyShapeStaysFlat(
      @ForAll @IntRange(min = 1, max = 12) int width,
      @ForAll @IntRange(min = 1, max = 12) int height,
      @ForAll @IntRange(min = 2, max = 9) int depth,
      @ForAll @IntRange(min = -50, max = 50) int level) {
    Grid grid = new Grid(width, height, depth);
    float[] samples = new float[grid.size()];
    Arrays.fill(samples, level);
    Image restored = noted(Image.of(grid, samples), Psfs.gaussian(0.6, 0.6, 0.6, 3));
    for (float value : restored.read(0, 0, Region.all(grid))) {
      assertThat(value).isCloseTo(level, within(0.02f));
    }
  }

  private Image noted(Image observed, Psf psf) {
    Image restored = Image.blank(observed.info());
    Monitor monitor =
        new Monitor() {
          @Override
          public void notice(String message) {
            notices.add(message);
          }
        };
    Restorer.of(psf, Settings.defaults()).restore(observed, restored, null, monitor);
    return restored;
  }

  private static Restoration restore(Image observed, Psf psf, Settings settings) {
    return Restorer.of(psf, settings).restore(observed);
  }
}
