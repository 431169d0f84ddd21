package org.acutance.restore.internal.estimate;

import java.util.List;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.BlurEstimate.Shape;
import org.acutance.restore.internal.part.Tracker;

/** Picks the simplest blur that explains a picture, and decides whether to believe it. */
final class Contest {
  private static final int PATCHES = 3;

  /** A picture that is no softer than a Gaussian of this variance makes it counts as sharp. */
  private static final double SHARP = 0.55;

  /** A scene whose gradients fall more steeply than this with the frequency is still blurred. */
  private static final double STEEPEST_SCENE = -1.3;

  private static final double PRICE_OF_A_PIXEL = 2;

  /** A free shape also fits the scene's own quirks, by up to this share of what a family gains. */
  private static final double QUIRKS = 0.05;

  private static final double FAMILIES_SHARE_OF_TIME = 0.3;

  private final Field field;
  private final List<Volume> patches;
  private final Spectrum spectrum;

  Contest(Field field) {
    this.field = field;
    patches = field.patches(1, field.widestBlur(), PATCHES);
    spectrum = new Spectrum(patches);
  }

  Finding find(Shape shape, Tracker tracker) {
    if (!spectrum.showsScene()) {
      return Finding.none("the picture has no detail that could show a blur");
    }
    boolean anyShape = shape == Shape.AUTO || shape == Shape.FREE;
    double share = anyShape ? FAMILIES_SHARE_OF_TIME : 1;
    Families families = new Families(spectrum, field.widestBlur());
    Candidate gaussian = families.gaussian();
    Candidate disk = families.disk(tracker.between(0, share).part(0, 3));
    Candidate motion = families.motion(tracker.between(0, share).part(1, 3));
    Candidate square = families.cutGaussian(tracker.between(0, share).part(2, 3));
    Candidate family = best(gaussian, List.of(disk, motion, square));
    Candidate free = anyShape ? free(family, tracker.between(share, 1)) : family;
    Candidate winner = best(family, List.of(free));
    if (winner == gaussian && spectrum.soft.softness() < SHARP && isExplained(gaussian)) {
      return Finding.none("the picture looks sharp");
    }
    Candidate asked =
        switch (shape) {
          case AUTO -> winner;
          case GAUSSIAN -> best(gaussian, List.of(square));
          case DISK -> disk;
          case MOTION -> motion;
          case FREE -> free;
        };
    boolean rivalled = asked.fit().misfit() > winner.cost() + asked.price() + quirks(winner);
    return !rivalled && isExplained(asked) ? asked.trusted() : asked.doubted();
  }

  private Candidate best(Candidate simplest, List<Candidate> others) {
    return others.stream().reduce(simplest, Candidate::orBetter);
  }

  private static boolean isExplained(Candidate candidate) {
    return candidate.fit().slope() > STEEPEST_SCENE;
  }

  private double quirks(Candidate candidate) {
    return QUIRKS * Math.max(0, spectrum.soft.misfit() - candidate.fit().misfit());
  }

  private Candidate free(Candidate rival, Tracker tracker) {
    Volume sketch = FreeShape.sketch(field, tracker.between(0, 0.7));
    Volume kernel =
        FreeShape.polished(sketch, patches, spectrum.likelihood, tracker.between(0.7, 1));
    double price =
        rival.price() + quirks(rival) + PRICE_OF_A_PIXEL * Vectors.countNonzeros(kernel.values());
    String name = "a free shape of " + kernel.grid() + " pixels";
    return new Candidate(name, "", kernel, price, spectrum.fit(kernel, spectrum.soft));
  }
}
