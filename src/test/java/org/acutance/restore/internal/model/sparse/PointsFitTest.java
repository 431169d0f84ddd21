package org.acutance.restore.internal.model.sparse;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.internal.basis.Backdrop;
import org.acutance.restore.internal.model.ObjectiveChecks;

class PointsFitTest {
  @Property(seed = "2", tries = 8)
  void sparseObjectiveHasItsDerivativesAndBound(@ForAll Boundary boundary, @ForAll Random random) {
    double[] data = random.doubles(ObjectiveChecks.FRAME.size()).toArray();
    ObjectiveChecks.check(
        new PointsFit(
            ObjectiveChecks.fit(boundary, data, random),
            data,
            new Backdrop(ObjectiveChecks.FRAME, ObjectiveChecks.FRAME),
            0.1),
        random);
  }
}
