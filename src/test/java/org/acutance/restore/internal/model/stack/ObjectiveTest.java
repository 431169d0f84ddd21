package org.acutance.restore.internal.model.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Planes;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.Monitor;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.Window;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Survey;

/** The blur, the gradient and the bound on the curvature, against sums and differences. */
class ObjectiveTest {
  private static final Grid FRAME = new Grid(13, 9, 5);

  @Property(tries = 10, seed = "1")
  void theBlurIsADirectSumOverTheRenderedScene(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int side) {
    Random random = new Random(seed);
    Volume kernel = kernel(new Grid(side, 3, 8 - side), random);
    StackBlur blur = new StackBlur(kernel, FRAME);
    Region frame = blur.layout.frame();
    Planes heights = new Planes(blur.layout.scene());
    int width = heights.grid().width();
    heights.at(frame.z() + 2)[(frame.y() + 1) * width + frame.x() + 3] = 1;
    heights.at(frame.z())[(frame.y() + 8) * width + frame.x() + 12] = 2;
    Planes picture = new Planes(heights.grid());
    blur.render(heights, picture);
    Planes blurred = new Planes(FRAME);
    blur.apply(heights, blurred);
    Grid own = kernel.grid();
    for (int i = 0; i < FRAME.size(); i++) {
      double sum = 0;
      for (int j = 0; j < own.size(); j++) {
        int x = frame.x() + i % 13 - j % side + side / 2;
        int y = frame.y() + i / 13 % 9 - j / side % 3 + 1;
        int z = frame.z() + i / 117 - j / side / 3 + own.depth() / 2;
        sum += kernel.values()[j] * picture.at(z)[y * width + x];
      }
      assertThat((double) blurred.at(i / 117)[i % 117]).isCloseTo(sum, within(1e-6));
    }
  }

  @Property(tries = 10, seed = "2")
  void theGradientAndHessianMatchDifferences(@ForAll long seed) {
    Random random = new Random(seed);
    FrozenProblem problem = problem(random);
    double[] v = problem.unknowns();
    double[] direction = random.doubles(v.length, -1, 1).toArray();
    double[] gradient = new double[v.length];
    problem.evaluate(v, gradient);
    double[] ahead = new double[v.length];
    double[] behind = new double[v.length];
    double[] moved = new double[v.length];
    Vectors.addScaled(v, 1, direction, moved);
    double rise = problem.evaluate(moved, ahead);
    Vectors.addScaled(v, -1, direction, moved);
    rise -= problem.evaluate(moved, behind);
    assertThat(rise / 2)
        .isCloseTo(Vectors.dot(gradient, direction), within(1e-3 * Vectors.norm(gradient)));
    double[] curved = new double[v.length];
    problem.hessian(v).multiply(direction, curved);
    for (int i = 0; i < v.length; i++) {
      assertThat(curved[i]).isCloseTo((ahead[i] - behind[i]) / 2, within(1e-3));
    }
  }

  @Property(tries = 10, seed = "3")
  void theDescentsStepsAreSafeAndNotTimid(@ForAll long seed) {
    assertThat(problem(new Random(seed)).lipschitz()).isBetween(0.4, 1.3);
  }

  private static FrozenProblem problem(Random random) {
    Volume kernel = kernel(new Grid(5, 4, 3), random);
    float[] data = new float[FRAME.size()];
    for (int i = 0; i < data.length; i++) {
      data[i] = random.nextInt(20) == 0 ? Float.NaN : 50 + 20 * random.nextFloat();
    }
    Image image = Image.of(FRAME, data);
    Part part = new Part(0, 0, Region.all(FRAME));
    Settings settings = Settings.defaults().withNoise(new Noise.Photon(1, 0));
    Survey survey = Survey.of(image, part, kernel, settings, Tracker.of(Monitor.SILENT));
    StackBlur blur = new StackBlur(kernel, FRAME);
    Misfit misfit =
        new Misfit(blur, new Samples(new Window(image, part, kernel, Boundary.UNKNOWN, survey)), 1);
    Objective objective = new Objective(kernel, blur, misfit, 0.2f, 1);
    Planes scene = new Planes(blur.layout.scene());
    for (float[] plane : scene.arrays()) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = 1 + 2 * random.nextFloat();
      }
    }
    Planes spare = new Planes(scene.grid());
    misfit.predict(scene);
    objective.follow(scene, 2, true, spare);
    return new FrozenProblem(objective, scene, spare);
  }

  private static Volume kernel(Grid grid, Random random) {
    double[] values = random.doubles(grid.size(), 0.2, 1).toArray();
    Vectors.scale(1 / Vectors.sum(values), values, values);
    return new Volume(grid, values);
  }
}
