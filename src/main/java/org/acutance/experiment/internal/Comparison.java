package org.acutance.experiment.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.options.internal.Variant;
import org.acutance.restore.Monitor;
import org.acutance.restore.Restorer;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Tracker;

/**
 * Restores one image with each of several variants, under a fair {@link Timing}.
 *
 * <pre>
 * ComparisonResults results = new ComparisonResults(input, referenceOrNull);
 * new Comparison(psf, Variant.expand(lists), Comparison.WARM_UP).run(input, monitor, results::add);
 * </pre>
 *
 * @param warmUpSeconds how long each model and solver runs untimed; 0 also means no repeats
 */
public record Comparison(Psf psf, List<Variant> variants, double warmUpSeconds) {
  /** The usual warm-up, in seconds. */
  public static final double WARM_UP = 1;

  private static final int SAMPLE_SIDE = 96;
  private static final int SAMPLE_SLICES = 8;

  /** The share of the progress bar that stands for the warm-up. */
  private static final double WARM_UP_SHARE = 0.2;

  /**
   * Runs the variants in order. Each trial is handed over as it ends and is not kept.
   *
   * @throws CancellationException if the monitor cancels
   */
  public void run(ImageSource input, Monitor monitor, Consumer<Trial> trials) {
    Set<List<Object>> warm = new HashSet<>();
    for (int i = 0; i < variants.size() && warmUpSeconds > 0; i++) {
      monitor.progress(WARM_UP_SHARE * i / variants.size());
      Settings settings = variants.get(i).settings();
      if (warm.add(List.of(settings.model(), settings.solver().name(), settings.boundary()))) {
        warmUp(Restorer.of(psf, settings), input, monitor);
      }
    }
    Tracker timed = Tracker.of(monitor).between(WARM_UP_SHARE, 1);
    for (int i = 0; i < variants.size(); i++) {
      trials.accept(time(variants.get(i), input, timed.part(i, variants.size())));
    }
  }

  private void warmUp(Restorer restorer, ImageSource input, Monitor monitor) {
    // The real input exercises the FFT code for its size, but may not get as far as the solver.
    if (!warmUpOn(restorer, input, monitor)) {
      warmUpOn(restorer, sampleOf(input), monitor);
    }
  }

  /** Restores again and again until the time is up. Tells whether it ever got to the end. */
  private boolean warmUpOn(Restorer restorer, ImageSource input, Monitor monitor) {
    AtomicBoolean finished = new AtomicBoolean();
    try {
      new Timing(warmUpSeconds)
          .warmUp(
              timer -> {
                restorer.restore(input, (channel, frame, region, samples) -> {}, null, timer);
                finished.set(true);
              },
              monitor::isCancelled);
    } catch (CancellationException e) {
      if (monitor.isCancelled()) {
        throw e;
      }
    }
    return finished.get();
  }

  private Trial time(Variant variant, ImageSource input, Tracker tracker) {
    Restorer restorer = Restorer.of(psf, variant.settings());
    ImageInfo floats = input.info().toBuilder().sampleType(SampleType.FLOAT32).build();
    Image restored = Image.blank(floats);
    Image residual = Image.blank(floats);
    IntFunction<Trial> run =
        number -> {
          Monitor monitor = following(tracker, number == 0);
          List<Run> runs = restorer.restore(input, restored, residual, monitor);
          return new Trial(variant, restored, residual, runs);
        };
    return new Timing(warmUpSeconds).best(run, trial -> trial.totals().seconds());
  }

  private static Monitor following(Tracker tracker, boolean first) {
    return new Monitor() {
      @Override
      public void progress(double share) {
        tracker.reached(first ? share : 1);
      }

      @Override
      public void notice(String message) {
        if (first) {
          tracker.monitor().notice(message);
        }
      }

      @Override
      public boolean isCancelled() {
        return tracker.monitor().isCancelled();
      }
    };
  }

  private static Image sampleOf(ImageSource input) {
    Region middle = Preview.middle(input.info().grid(), SAMPLE_SIDE, SAMPLE_SLICES);
    Image sample = Image.blank(input.info().toBuilder().grid(middle.grid()).frames(1).build());
    for (int channel = 0; channel < input.info().channels(); channel++) {
      sample.write(channel, 0, Region.all(middle.grid()), input.read(channel, 0, middle));
    }
    return sample;
  }
}
