package org.acutance.batch.internal;

import java.nio.file.Path;
import java.util.List;
import org.acutance.options.internal.Recipe;
import org.jspecify.annotations.Nullable;

/**
 * What {@code deblur} was asked to do.
 *
 * @param inputs files, folders and patterns, as typed
 * @param reference a sharp image, or a folder laid out like the outputs
 * @param settingsFile the report that the recipe came from
 */
public record Request(
    List<String> inputs,
    boolean recursive,
    Recipe recipe,
    Outputs outputs,
    @Nullable Path reference,
    @Nullable Path settingsFile,
    @Nullable Shard shard) {

  /**
   * Where the results go.
   *
   * @param namedAsFolder whether the path was typed with a slash at its end
   * @param format the extension for a batch's outputs, if not each input's own
   */
  public record Outputs(
      Path path,
      boolean namedAsFolder,
      @Nullable String format,
      @Nullable Path residual,
      @Nullable Path points,
      @Nullable Path psf,
      @Nullable Path report,
      @Nullable Path summary,
      boolean overwrite,
      boolean skipExisting) {}
}
