package org.acutance.restore.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.Threads;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.BlurEstimate.Shape;
import org.acutance.restore.internal.part.SideBySide;
import org.acutance.restore.internal.part.Tracker;

/** Picks the simplest blur that explains a picture, and decides whether to believe it. */
final class Contest {
  private static final int PATCHES = 3;

  /**
   * A blur that moves the light by less than this, in pixels, is a sharp picture's own softness.
   */
  private static final double SHARP = 1.1;

  /** A scene whose gradients fall more steeply than this with the frequency is still blurred. */
  private static final double STEEPEST_SCENE = -1.3;

  private static final double PRICE_OF_A_PIXEL = 2;
  private static final double PRICE_OF_FREEDOM = 60;

  /** A free shape also fits the scene's own quirks, by up to this share of what a family gains. */
  private static final double QUIRKS = 0.05;

  /** It is drawn for thin paths, and on a disk it spends its freedom on the scene's patterns. */
  private static final double QUIRKS_ON_A_DISK = 0.7;

  /** A free shape whose pixels cost this share of its gain may be a part of the scene. */
  private static final double SCATTERED = 0.2;

  /** A free shape that has not this share of what it needs after a few rounds is given up. */
  private static final double PROMISING = 0.7;

  /** The second start has no room for such a part. */
  private static final int NARROW_SIDE = 15;

  private static final double OPENING_SHARE_OF_TIME = 0.5;

  private final Field field;
  private final List<Volume> patches;
  private final Spectrum spectrum;

  Contest(Field field) {
    this.field = field;
    patches = field.patches(1, field.widestBlur(), PATCHES);
    spectrum = new Spectrum(patches);
  }

  /**
   * What was found.
   *
   * @param best the blur that explained the picture best, which may be another
   * @param gain the log-likelihood that it gained
   * @param hintsAtShake whether a free shape gained anything, though it may have lost
   */
  record Result(Finding finding, Volume best, double gain, boolean hintsAtShake) {}

  /** The log-likelihood by which a blur explains the picture better than softness alone. */
  double gainOf(Volume kernel) {
    return spectrum.showsScene() ? spectrum.gain(spectrum.fit(kernel, spectrum.soft)) : 0;
  }

  Result find(Shape shape, Tracker tracker) {
    return find(shape, shape == Shape.AUTO || shape == Shape.FREE, tracker);
  }

  /** After a contest in another light, which may have shown a free shape to be hopeless. */
  Result findAfter(Result other, Shape shape, Tracker tracker) {
    return find(shape, shape == Shape.FREE || other.hintsAtShake(), tracker);
  }

  private Result find(Shape shape, boolean anyShape, Tracker tracker) {
    if (!spectrum.showsScene()) {
      return none("the picture has no detail that could show a blur", anyShape);
    }
    Witness witness = new Witness(patches, spectrum);
    double share = anyShape ? OPENING_SHARE_OF_TIME : 1;
    List<Candidate> members = new ArrayList<>();
    List<Volume> sketches = new ArrayList<>();
    // The sketch has planes of its own, so it can be drawn while the families are fitted.
    SideBySide.run(
        anyShape ? 2 : 1,
        Threads.available(),
        (job, lane, part) ->
            job == 0
                ? members.addAll(bestOfEachFamily(part))
                : sketches.add(FreeShape.sketch(field, field.widestBlur(), part)),
        tracker.between(0, share),
        added -> {});
    Candidate gaussian = members.get(0);
    Candidate disk = members.get(1);
    Candidate motion = members.get(2);
    Candidate square = members.get(3);
    Candidate family = best(gaussian, List.of(disk, motion, square), witness);
    double quirks = (family.equals(disk) ? QUIRKS_ON_A_DISK : QUIRKS) * spectrum.gain(family.fit());
    double premium = PRICE_OF_FREEDOM + family.price() + quirks;
    double bar = spectrum.gain(family.fit()) + premium - family.price();
    Candidate free =
        anyShape
            ? free(
                    sketches.get(0),
                    shape == Shape.FREE ? Double.NEGATIVE_INFINITY : bar,
                    witness,
                    tracker.between(share, 1))
                .dearerBy(premium)
            : family;
    boolean hint = anyShape && spectrum.gain(free.fit()) > PRICE_OF_FREEDOM;
    Candidate winner = best(family, List.of(free), witness);
    if (Shapes.spread(winner.kernel()) < SHARP && isExplained(winner)) {
      return none("the picture looks sharp, or does not show its blur", hint);
    }
    Candidate asked =
        switch (shape) {
          case AUTO -> winner;
          case GAUSSIAN -> best(gaussian, List.of(square), witness);
          case DISK -> disk;
          case MOTION -> motion;
          case FREE -> free;
        };
    boolean believed = asked.equals(winner) || asked.equals(gaussian) || witness.bearsOut(asked);
    Finding finding = verdict(asked, believed, winner);
    return new Result(finding, winner.kernel(), spectrum.gain(winner.fit()), hint);
  }

  private Finding verdict(Candidate asked, boolean believed, Candidate winner) {
    double leeway = asked.price() + QUIRKS * spectrum.gain(winner.fit());
    if (!believed || asked.fit().misfit() > winner.cost() + leeway) {
      // Even a part of the wrong blur does harm.
      return Finding.none("the picture does not show a blur of that shape");
    }
    return isExplained(asked) ? asked.trusted() : asked.doubted();
  }

  private List<Candidate> bestOfEachFamily(Tracker tracker) {
    Families families = new Families(spectrum, field.widestBlur());
    return List.of(
        families.gaussian(),
        families.disk(tracker.part(0, 3)),
        families.motion(tracker.part(1, 3)),
        families.cutGaussian(tracker.part(2, 3)));
  }

  private static Result none(String reason, boolean hintsAtShake) {
    return new Result(Finding.none(reason), Shapes.point(1), 0, hintsAtShake);
  }

  private static Candidate best(Candidate simplest, List<Candidate> others, Witness witness) {
    return others.stream()
        .filter(other -> other.cost() < simplest.cost())
        .sorted(Comparator.comparingDouble(Candidate::cost))
        .filter(witness::bearsOut)
        .findFirst()
        .orElse(simplest);
  }

  private static boolean isExplained(Candidate candidate) {
    return candidate.fit().slope() > STEEPEST_SCENE;
  }

  /** The bar is the gain that it needs to be of use. */
  private Candidate free(Volume sketch, double bar, Witness witness, Tracker tracker) {
    Candidate wide = polished(sketch, bar, tracker.between(0, 0.7));
    double gain = witness.gainBeyondDirections(wide);
    boolean scattered = wide.price() > SCATTERED * gain && spectrum.gain(wide.fit()) > bar;
    if (!scattered || field.widestBlur() <= NARROW_SIDE) {
      return wide;
    }
    Volume second = FreeShape.sketch(field, NARROW_SIDE, tracker.between(0.7, 0.8));
    Candidate narrow = polished(second, bar, tracker.between(0.8, 1));
    return witness.gainBeyondDirections(narrow) - narrow.price() > gain - wide.price()
        ? narrow
        : wide;
  }

  private Candidate polished(Volume sketch, double bar, Tracker tracker) {
    Predicate<Volume> promising = early -> gainOf(early) > PROMISING * (bar + price(early));
    Volume kernel = FreeShape.polished(sketch, patches, spectrum.likelihood, promising, tracker);
    return new Candidate(
        "a free shape", "", kernel, price(kernel), spectrum.fit(kernel, spectrum.soft));
  }

  private static double price(Volume free) {
    return PRICE_OF_A_PIXEL * Vectors.countNonzeros(free.values());
  }
}
