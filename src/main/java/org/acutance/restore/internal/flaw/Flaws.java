package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Tracker;

/** What in one part no blurred scene explains. It is small, and can travel. */
public final class Flaws {
  public static final Flaws NONE = new Flaws(List.of(), Offsets.NONE);

  private final List<Runs> runs;
  private final Offsets offsets;

  private Flaws(List<Runs> runs, Offsets offsets) {
    this.runs = runs;
    this.offsets = offsets;
  }

  /**
   * Looks at every pixel of a part, in bounded memory.
   *
   * @param extremes whether to look for glare and clipped blacks too
   */
  public static Flaws of(
      ImageSource source, Part part, Volume kernel, boolean extremes, Tracker tracker) {
    PointImage point = new PointImage(kernel);
    Flaws pixels = new Flaws(new Scan(point, extremes).of(source, part), Offsets.NONE);
    Offsets offsets = Offsets.of(pixels.hiddenIn(source), part, point);
    tracker.finished("flaws", "comparison with the PSF's sharpness", 0);
    return new Flaws(offsets.oddLines, offsets).and(pixels);
  }

  /** The {@link ColourBorders} of an 8-bit colour picture, from its stored samples. */
  public static Flaws bordersOfColours(ImageSource colours, Part part, Volume kernel) {
    return new Flaws(ColourBorders.of(colours, part, new PointImage(kernel)), Offsets.NONE);
  }

  /**
   * The flaws that a restoration of one plane shows, by its b - Ax.
   *
   * @param variance that of the noise at a level, in the image's units as all else
   */
  public static Flaws ofResidual(
      float[] samples,
      Region region,
      double[] residual,
      Volume kernel,
      DoubleUnaryOperator variance) {
    BitSet suspects =
        Outliers.suspects(residual, i -> variance.applyAsDouble(samples[i] - residual[i]));
    if (suspects.isEmpty()) {
      return NONE;
    }
    Block block = new Block(samples, region.grid().width(), region.grid().height());
    return new Flaws(
        new Outliers(block, residual).among(suspects, new PointImage(kernel), region),
        Offsets.NONE);
  }

  /** These, and the flawed pixels of others. */
  public Flaws and(Flaws others) {
    return new Flaws(Stream.concat(runs.stream(), others.runs.stream()).toList(), offsets);
  }

  /** These, but for the pixels of one kind. */
  public Flaws without(Flaw flaw) {
    return new Flaws(runs.stream().filter(run -> run.flaw != flaw).toList(), offsets);
  }

  public boolean has(Flaw flaw) {
    return runs.stream().anyMatch(run -> run.flaw == flaw);
  }

  /** How many pixels are flawed. */
  public long count() {
    return runs.stream().mapToLong(Runs::count).sum();
  }

  /** How many pixels of a region have this flaw. */
  public long count(Flaw flaw, Region region) {
    BitSet flawed = new BitSet();
    forEach(kind -> kind == flaw, region, flawed::set);
    return flawed.cardinality();
  }

  /** The pixels of a region that belong to borders and labels. */
  public BitSet drawn(Region region) {
    return pixels(Flaw::isDrawn, region);
  }

  public BitSet pixels(Predicate<Flaw> kinds, Region region) {
    BitSet pixels = new BitSet();
    forEach(kinds, region, pixels::set);
    return pixels;
  }

  public boolean hasStripedColumns() {
    return offsets.columns.length > 0;
  }

  public boolean hasStripedRows() {
    return offsets.rows.length > 0;
  }

  /** The image without stripes, and with NaN for the flawed pixels. Read only this part from it. */
  public ImageSource hiddenIn(ImageSource source) {
    return new EditedSource(
        source,
        (samples, region) -> {
          offsets.subtractFrom(samples, region);
          forEach(kind -> true, region, (from, to) -> Arrays.fill(samples, from, to, Float.NaN));
        });
  }

  /** Copies the pixels with some flaws from one picture of a region into another. */
  public void copy(Predicate<Flaw> kinds, Region region, float[] source, float[] target) {
    forEach(kinds, region, (from, to) -> System.arraycopy(source, from, target, from, to - from));
  }

  private void forEach(Predicate<Flaw> kinds, Region region, Runs.Action action) {
    runs.stream().filter(run -> kinds.test(run.flaw)).forEach(run -> run.forEachIn(region, action));
  }
}
