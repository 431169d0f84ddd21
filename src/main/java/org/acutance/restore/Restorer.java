package org.acutance.restore;

import java.util.ArrayList;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Kernels;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.Part;
import org.acutance.restore.internal.PartRestorer;
import org.acutance.restore.internal.Stage;
import org.acutance.restore.internal.Survey;
import org.jspecify.annotations.Nullable;

/**
 * Takes the blur out of images. Channels and time points are separate problems, and so are the
 * planes of a stack if the PSF is 2-D. NaN samples count as unobserved; alpha is copied.
 *
 * <p>A restorer keeps its FFT plans from one image to the next. Use it from one thread at a time.
 */
public final class Restorer {
  private final Psf psf;
  private final Settings settings;
  private final PartRestorer parts;

  private Restorer(Psf psf, Settings settings) {
    this.psf = psf;
    this.settings = settings;
    this.parts = new PartRestorer(settings);
  }

  /** A restorer for images blurred by this PSF. */
  public static Restorer of(Psf psf, Settings settings) {
    return new Restorer(psf, settings);
  }

  /** Restores an image into memory. */
  public Restoration restore(ImageSource source) {
    Image result = Image.blank(source.info().toBuilder().sampleType(SampleType.FLOAT32).build());
    return new Restoration(result, restore(source, result, null, Monitor.SILENT));
  }

  /**
   * Restores an image piece by piece, in the source's units.
   *
   * @param residual if not null, takes b - Ax: what the result leaves unexplained
   * @return one entry per solve
   * @throws IllegalArgumentException if the PSF or the solver does not suit the image or the model
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public List<Run> restore(
      ImageSource source, ImageSink result, @Nullable ImageSink residual, Monitor monitor) {
    ImageInfo info = source.info();
    int channels = info.channels() - (info.hasAlpha() ? 1 : 0);
    List<Run> runs = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      Volume kernel = Kernels.of(psf, info, channel, monitor::notice);
      List<Part> problems = problems(info, channel, kernel.grid());
      Stage ofChannel = Stage.of(monitor).part(channel, channels);
      for (int i = 0; i < problems.size(); i++) {
        Part part = problems.get(i);
        Stage stage = ofChannel.part(i, problems.size());
        Survey survey = Survey.of(source, part, kernel, settings, stage);
        PartRestorer.Outcome outcome = parts.restore(source, part, kernel, survey, stage);
        result.write(channel, part.frame(), part.region(), outcome.restored().toFloats());
        if (residual != null) {
          residual.write(channel, part.frame(), part.region(), outcome.residual().toFloats());
        }
        runs.add(outcome.run());
      }
    }
    if (info.hasAlpha()) {
      for (Part part : problems(info, channels, new Grid(1, 1, 1))) {
        float[] alpha = source.read(channels, part.frame(), part.region());
        result.write(channels, part.frame(), part.region(), alpha);
        if (residual != null) {
          residual.write(channels, part.frame(), part.region(), alpha);
        }
      }
    }
    return runs;
  }

  private static List<Part> problems(ImageInfo info, int channel, Grid kernel) {
    List<Part> problems = new ArrayList<>();
    for (int frame = 0; frame < info.frames(); frame++) {
      if (kernel.depth() > 1) {
        problems.add(new Part(channel, frame, Region.all(info.grid())));
      } else {
        for (int z = 0; z < info.grid().depth(); z++) {
          problems.add(new Part(channel, frame, Region.plane(info.grid(), z)));
        }
      }
    }
    return problems;
  }
}
