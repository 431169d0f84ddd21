package org.acutance.imaging;

import static org.acutance.imaging.PsfChecks.PLANE;
import static org.acutance.imaging.PsfChecks.STACK;
import static org.acutance.imaging.PsfChecks.at;
import static org.acutance.imaging.PsfChecks.kernel;
import static org.acutance.imaging.PsfChecks.mean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.acutance.imaging.internal.Volume;
import org.junit.jupiter.api.Test;

class ModelPsfTest {
  @Test
  void gaussianHasItsVarianceAlongEachAxis() {
    Volume kernel = kernel(Psfs.gaussian(1, 2, 3), STACK);
    assertThat(kernel.grid()).isEqualTo(new Grid(9, 15, 23));
    assertThat(mean(kernel, (x, y, z) -> x * x)).isCloseTo(1, withinPercentage(0.5));
    assertThat(mean(kernel, (x, y, z) -> y * y)).isCloseTo(4, withinPercentage(0.5));
    assertThat(mean(kernel, (x, y, z) -> z * z)).isCloseTo(9, withinPercentage(0.5));
  }

  @Test
  void gaussianOfEvenSizePeaksAtHalfItsSize() {
    Volume kernel = kernel(Psfs.gaussian(2, 2, 0, 4), PLANE);
    assertThat(kernel.grid()).isEqualTo(new Grid(4, 4, 1));
    assertThat(kernel.get(0, 2, 0) / kernel.get(2, 2, 0)).isCloseTo(Math.exp(-0.5), within(1e-7));
  }

  @Property(seed = "1", tries = 30)
  void diskCoversItsArea(@ForAll @DoubleRange(min = 1, max = 20) double radius) {
    Volume kernel = kernel(Psfs.disk(radius), PLANE);
    assertThat(1 / at(kernel, 0, 0, 0)).isCloseTo(Math.PI * radius * radius, withinPercentage(0.1));
  }

  @Test
  void tinyDiskIsNoBlur() {
    assertThat(kernel(Psfs.disk(1e-6), PLANE).grid().size()).isOne();
  }

  @Test
  void levelMotionIsABox() {
    Volume kernel = kernel(Psfs.motion(9, 180), PLANE);
    assertThat(kernel.grid()).isEqualTo(new Grid(9, 1, 1));
    assertThat(kernel.values()).containsOnly(new double[] {1.0 / 9}, within(1e-9));
  }

  @Property(seed = "2", tries = 60)
  void motionIsACentredLineAtItsAngle(
      @ForAll @DoubleRange(min = 12, max = 40) double length,
      @ForAll @DoubleRange(min = -360, max = 360) double degrees) {
    Volume kernel = kernel(Psfs.motion(length, degrees), PLANE);
    double cos = Math.cos(Math.toRadians(degrees));
    double sin = Math.sin(Math.toRadians(degrees));
    assertThat(mean(kernel, (x, y, z) -> x + 2 * y)).isCloseTo(0, within(1e-6));
    assertThat(mean(kernel, (x, y, z) -> Math.pow(x * cos - y * sin, 2)))
        .isCloseTo(length * length / 12, withinPercentage(4));
    assertThat(mean(kernel, (x, y, z) -> Math.pow(x * sin + y * cos, 2))).isLessThan(0.25);
  }

  @Test
  void refusesSizesThatMeanNothing() {
    assertThatIllegalArgumentException().isThrownBy(() -> Psfs.gaussian(0));
    assertThatIllegalArgumentException().isThrownBy(() -> Psfs.disk(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> Psfs.motion(5, Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kernel(Psfs.gaussian(1e9), PLANE))
        .withMessageContaining("too large");
  }
}
