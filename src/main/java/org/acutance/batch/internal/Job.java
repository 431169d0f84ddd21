package org.acutance.batch.internal;

import java.nio.file.Path;
import org.acutance.io.internal.Series;
import org.jspecify.annotations.Nullable;

/**
 * One image to restore.
 *
 * @param series the index of the image, if the file holds several
 * @param bytes the input's size, as a measure of the work
 * @param overwrite whether existing outputs may be replaced
 * @param detailed whether every solve is to be recorded, for a report
 */
public record Job(
    Path input,
    int series,
    long bytes,
    Path output,
    @Nullable Path residual,
    @Nullable Path reference,
    boolean overwrite,
    boolean detailed) {

  /** The input as messages name it. */
  public String name() {
    return input + (series == Series.ONLY ? "" : ", series " + (series + 1));
  }

  Job withoutResidual() {
    return new Job(input, series, bytes, output, null, reference, overwrite, detailed);
  }
}
