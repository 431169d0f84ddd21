package org.acutance.io.internal;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.acutance.imaging.ImageInfo;

/**
 * What was read from a file, found by streaming it. The statistics cover the finite samples of
 * every plane, alpha included, and are NaN when there are none.
 *
 * @param bitDepth the bits of a sample as stored, which may differ from the sample type's
 * @param nonFinite how many samples are NaN or infinite
 */
public record ImageSummary(
    String format,
    ImageInfo info,
    int bitDepth,
    List<String> notices,
    double min,
    double max,
    double mean,
    long nonFinite) {

  /** Reads every sample of a file. */
  public static ImageSummary of(Path file) {
    return of(file, Series.ONLY);
  }

  /** The same for one of its series. */
  public static ImageSummary of(Path file, int series) {
    try (InputFile input = InputFile.open(file, series)) {
      Decoder.Header header = input.header();
      ImageInfo info = header.info();
      DoubleSummaryStatistics finite = new DoubleSummaryStatistics();
      InputFile.forEachBand(
          input,
          (channel, frame, band) -> {
            for (float sample : input.read(channel, frame, band)) {
              if (Float.isFinite(sample)) {
                finite.accept(sample);
              }
            }
          });
      boolean any = finite.getCount() > 0;
      return new ImageSummary(
          header.format(),
          info,
          header.bitDepth(),
          header.notices(),
          any ? finite.getMin() : Double.NaN,
          any ? finite.getMax() : Double.NaN,
          any ? finite.getAverage() : Double.NaN,
          info.grid().voxels() * info.channels() * info.frames() - finite.getCount());
    }
  }
}
