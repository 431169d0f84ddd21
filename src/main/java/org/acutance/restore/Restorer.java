package org.acutance.restore;

import java.util.ArrayList;
import java.util.List;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.SampleType;
import org.acutance.restore.internal.ImageRestorer;
import org.acutance.restore.internal.tiling.Memory;
import org.jspecify.annotations.Nullable;

/**
 * Takes the blur out of images. Channels and time points are separate problems, and so are the
 * planes of a stack if the PSF is 2-D. NaN samples count as unobserved; alpha is copied.
 *
 * <p>What does not fit in the free heap is restored in overlapping tiles, with a notice. The pixels
 * then depend slightly on the tiles' size, which {@link Settings#withTile} fixes.
 *
 * <p>A restorer keeps its FFT plans from one image to the next. Use it from one thread at a time.
 */
public final class Restorer {
  private final ImageRestorer restorer;

  private Restorer(Psf psf, Settings settings) {
    restorer = new ImageRestorer(psf, settings);
  }

  /** A restorer for images blurred by this PSF. */
  public static Restorer of(Psf psf, Settings settings) {
    return new Restorer(psf, settings);
  }

  /** Restores an image into memory. */
  public Restoration restore(ImageSource source) {
    Image result = Image.blank(source.info().toBuilder().sampleType(SampleType.FLOAT32).build());
    List<Point> points = new ArrayList<>();
    Monitor collector =
        new Monitor() {
          @Override
          public void found(List<Point> some) {
            points.addAll(some);
          }
        };
    List<Run> runs = restore(source, result, null, collector);
    return new Restoration(result, runs, points);
  }

  /**
   * Restores an image piece by piece, in the source's units.
   *
   * @param residual if not null, takes b - Ax: what the result leaves unexplained
   * @return one entry per solve
   * @throws IllegalArgumentException if the PSF or the solver does not suit the image or the model,
   *     or if even the smallest tiles do not fit in memory
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public List<Run> restore(
      ImageSource source, ImageSink result, @Nullable ImageSink residual, Monitor monitor) {
    return restorer.restore(source, result, residual, Memory.free(), monitor);
  }
}
