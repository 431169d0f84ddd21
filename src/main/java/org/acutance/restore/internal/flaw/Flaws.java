package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Tracker;

/** The pixels of one part that no blurred scene explains. It is small, and can travel. */
public final class Flaws {
  public static final Flaws NONE = new Flaws(List.of());

  private final List<Runs> runs;

  private Flaws(List<Runs> runs) {
    this.runs = runs;
  }

  /** Looks at every pixel of a part, in bounded memory. */
  public static Flaws of(ImageSource source, Part part, Volume kernel, Tracker tracker) {
    Flaws flaws = new Flaws(new Scan(kernel).of(source, part));
    tracker.finished("flaws", "comparison with the PSF's sharpness", 0);
    return flaws;
  }

  /** How many pixels are flawed. */
  public long count() {
    return runs.stream().mapToLong(Runs::count).sum();
  }

  /** How many pixels have this flaw. */
  public long count(Flaw flaw) {
    return runs.stream().filter(run -> run.flaw == flaw).mapToLong(Runs::count).sum();
  }

  /** The image with NaN for the flawed pixels. Only this part may be read from it. */
  public ImageSource hiddenIn(ImageSource source) {
    return new EditedSource(
        source,
        (samples, region) -> {
          for (Runs run : runs) {
            run.forEachIn(region, (from, to) -> Arrays.fill(samples, from, to, Float.NaN));
          }
        });
  }

  /** Copies the borders and labels of a piece of the part into its restored samples. */
  public void putBack(ImageSource source, Part piece, float[] restored) {
    List<Runs> drawn = runs.stream().filter(run -> run.flaw.isDrawn()).toList();
    if (!drawn.isEmpty()) {
      float[] original = source.read(piece.channel(), piece.frame(), piece.region());
      for (Runs run : drawn) {
        run.forEachIn(
            piece.region(),
            (from, to) -> System.arraycopy(original, from, restored, from, to - from));
      }
    }
  }
}
