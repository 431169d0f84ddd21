package org.acutance.restore.internal.light;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Monitor;
import org.acutance.restore.internal.flaw.Flaws;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Gaps;
import org.acutance.restore.internal.survey.Inpainting;
import org.acutance.restore.internal.survey.Spread;

/**
 * Whether a picture was blurred before its samples were put on a curve. A blur leaves only noise at
 * the frequencies that it does not pass, but a curve applied afterwards makes harmonics there. They
 * are predicted from the other frequencies, and compared with what is found.
 */
final class Evidence {
  private static final double LEAST_SLOPE = 0.4;
  private static final double LEAST_STANDARD_ERRORS = 6;

  /** A wrong PSF flattens the slope, so a smaller one will do if the correlation is plain. */
  private static final double LEAST_PLAIN_SLOPE = 0.25;

  private static final double PLAIN_CORRELATION = 0.15;

  /** The share of the slope's growth in a wider band that is put down to the scene. */
  private static final double LEAK = 0.5;

  private static final int LEAST_SIDE = 2 * Harmonics.BLOCK;
  private static final int USUAL_SIDE = 256;
  private static final int GREATEST_SIDE = 768;
  private static final int SIDE_IN_KERNELS = 6;
  private static final int PLACES_PER_AXIS = 3;
  private static final int MOST_PLANES = 3;
  private static final int MOST_WINDOWS = 6;

  /** Windows take no more than this share of a larger picture, which keeps them cheap. */
  private static final double GREATEST_SHARE = 0.25;

  /** A correlation this far from zero that proves no curve may come from a border or a label. */
  private static final double SUSPECT_CORRELATION = 0.08;

  /** The gaps are the samples that were filled in. */
  private record Window(Part part, Volume samples, double detail, BitSet gaps) {}

  private Evidence() {}

  /** Looks at the most detailed windows of the first planes. Their kernels must be 2-D. */
  static boolean shows(ImageSource source, Parts parts, IntFunction<ToneCurve> curves) {
    List<Window> windows = windows(source, parts);
    Harmonics narrow = harmonics(windows, parts, curves, true);
    if (proves(narrow, windows, parts, curves)) {
      return true;
    }
    if (!(Math.abs(narrow.correlation()) > SUSPECT_CORRELATION)) {
      return false;
    }
    List<Window> mended = windows.stream().map(window -> mended(window, parts)).toList();
    return proves(harmonics(mended, parts, curves, true), mended, parts, curves);
  }

  private static Window mended(Window window, Parts parts) {
    Grid grid = window.samples.grid();
    Image image = Image.of(grid, window.samples.toFloats());
    Part all = new Part(0, 0, new Region(0, 0, 0, grid));
    Flaws flaws =
        Flaws.of(image, all, parts.kernel(window.part), false, Tracker.of(Monitor.SILENT));
    Volume samples = Volume.read(flaws.hiddenIn(image), 0, 0, all.region());
    BitSet gaps = Inpainting.doubtful(samples.values(), Double.POSITIVE_INFINITY);
    Gaps.fill(samples);
    return new Window(window.part, samples, window.detail, gaps);
  }

  private static boolean proves(
      Harmonics narrow, List<Window> windows, Parts parts, IntFunction<ToneCurve> curves) {
    double slope = narrow.slope();
    double significant = LEAST_STANDARD_ERRORS * narrow.error();
    if (!(slope > Math.max(LEAST_PLAIN_SLOPE, significant))) {
      return false;
    }
    if (narrow.correlation() > PLAIN_CORRELATION) {
      return true;
    }
    // Lopsided detail, such as dark text on white, fakes harmonics as far as it leaks into the
    // band.
    double growth = Math.max(0, harmonics(windows, parts, curves, false).slope() - slope);
    return slope - LEAK * growth > Math.max(LEAST_SLOPE, significant);
  }

  private static Harmonics harmonics(
      List<Window> windows, Parts parts, IntFunction<ToneCurve> curves, boolean narrow) {
    Harmonics harmonics = new Harmonics();
    for (Window window : windows) {
      ToneCurve curve = curves.apply(window.part.channel());
      StopBand band =
          new StopBand(window.samples, parts.kernel(window.part), curve.white(), narrow);
      harmonics.add(window.samples, window.gaps, band, curve);
    }
    return harmonics;
  }

  private static List<Window> windows(ImageSource source, Parts parts) {
    Grid whole = source.info().grid();
    Grid kernel = parts.kernels().get(0).grid();
    int wanted = SIDE_IN_KERNELS * Math.max(kernel.width(), kernel.height());
    int side = Math.max(USUAL_SIDE, Math.min(GREATEST_SIDE, wanted));
    Grid grid = new Grid(Math.min(side, whole.width()), Math.min(side, whole.height()), 1);
    if (Math.min(grid.width(), grid.height()) < LEAST_SIDE) {
      return List.of();
    }
    List<Part> planes =
        parts.all().stream()
            .filter(part -> part.frame() == 0 && part.region().z() == 0)
            .limit(MOST_PLANES)
            .toList();
    double fitting = GREATEST_SHARE * whole.width() * whole.height() * planes.size() / grid.size();
    int count = (int) Math.max(1, Math.min(MOST_WINDOWS, fitting));
    List<Window> best = new ArrayList<>();
    for (Part part : planes) {
      for (int y : starts(whole.height(), grid.height())) {
        for (int x : starts(whole.width(), grid.width())) {
          Volume samples = Volume.read(source, part.channel(), 0, new Region(x, y, 0, grid));
          best.add(new Window(part, samples, detail(samples), new BitSet()));
          best.removeIf(window -> !(window.detail > 0 && Double.isFinite(window.detail)));
          best.sort(Comparator.comparingDouble(window -> -window.detail));
          best.subList(Math.min(count, best.size()), best.size()).clear();
        }
      }
    }
    return best;
  }

  private static int[] starts(int whole, int side) {
    int count = Math.min(PLACES_PER_AXIS, (int) Math.ceil(2.0 * whole / side - 1.5));
    return Spread.starts(whole, side, count);
  }

  /** The squared differences of pixels a few steps apart along the diagonal. */
  private static double detail(Volume window) {
    double[] samples = window.values();
    int step = window.grid().index(4, 4, 0);
    double sum = 0;
    for (int i = step; i < samples.length; i++) {
      sum += (samples[i] - samples[i - step]) * (samples[i] - samples[i - step]);
    }
    return sum;
  }
}
