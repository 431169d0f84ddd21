package org.acutance.imaging.internal.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Arrangements;
import org.ejml.simple.SimpleMatrix;

class BackdropTest {
  private static final Grid SPACING = new Grid(12, 9, 8);

  @Provide
  Arbitrary<Grid> grids() {
    return Arrangements.grids(30, 9);
  }

  @Property(seed = "1", tries = 15)
  void basisIsOrthonormalAndItsAdjointIsTheTranspose(@ForAll("grids") Grid grid) {
    Backdrop backdrop = new Backdrop(grid, SPACING);
    SimpleMatrix basis = Arrangements.dense(backdrop);
    SimpleMatrix identity = SimpleMatrix.identity(backdrop.columns());
    assertThat(basis.transpose().mult(basis).minus(identity).normF()).isLessThan(1e-8);

    double[] y = new double[grid.size()];
    Arrays.setAll(y, Math::sin);
    double[] coefficients = new double[backdrop.columns()];
    backdrop.applyAdjoint(y, coefficients);
    double[] expected = basis.transpose().mult(new SimpleMatrix(y)).getDDRM().data;
    assertThat(coefficients).containsExactly(expected, within(1e-9));
  }

  @Example
  void cubicBackgroundIsHeldExactly() {
    Grid grid = new Grid(40, 30, 1);
    double[] cubic = new double[grid.size()];
    Arrays.setAll(cubic, i -> Math.pow(i % 40 / 40.0, 3) - (i % 40) * (i / 40) / 500.0);
    Backdrop backdrop = new Backdrop(grid, SPACING);
    double[] coefficients = new double[backdrop.columns()];
    double[] projected = new double[grid.size()];
    backdrop.applyAdjoint(cubic, coefficients);
    backdrop.apply(coefficients, projected);
    assertThat(projected).containsExactly(cubic, within(1e-9));
  }
}
