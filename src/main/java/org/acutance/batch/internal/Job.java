package org.acutance.batch.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.acutance.io.internal.Series;
import org.jspecify.annotations.Nullable;

/**
 * One image to restore.
 *
 * @param series the index of the image, if the file holds several
 * @param bytes the input's size, as a measure of the work
 * @param points where the table of points goes
 * @param psf where the PSF is to be saved
 * @param overwrite whether existing outputs may be replaced
 * @param detailed whether every solve is to be recorded, for a report
 */
public record Job(
    Path input,
    int series,
    long bytes,
    Path output,
    @Nullable Path residual,
    @Nullable Path points,
    @Nullable Path psf,
    @Nullable Path reference,
    boolean overwrite,
    boolean detailed) {

  /** The input as messages name it. */
  public String name() {
    return input + (series == Series.ONLY ? "" : ", series " + (series + 1));
  }

  /** The files that the job writes. */
  public Stream<Path> outputs() {
    return Stream.of(output, residual, points, psf).filter(Objects::nonNull);
  }

  /** The job that is left of one that was killed between its files: the whole ones stay. */
  Job resumed() {
    return new Job(
        input,
        series,
        bytes,
        output,
        unlessWritten(residual),
        unlessWritten(points),
        unlessWritten(psf),
        reference,
        overwrite,
        detailed);
  }

  private @Nullable Path unlessWritten(@Nullable Path file) {
    return file != null && !overwrite && Files.isRegularFile(file) ? null : file;
  }
}
