package org.acutance.batch.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.acutance.options.internal.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a command from writing over what it reads, and from writing one file twice, by whatever
 * names or links the files are reached. Declare all that is read before anything that is written.
 */
public final class Guard {
  private final Map<Object, Path> read = new HashMap<>();
  private final Map<Path, Path> written = new HashMap<>();

  public Guard reads(@Nullable Path file) {
    if (file != null) {
      read.putIfAbsent(identity(file), file);
    }
    return this;
  }

  public Guard reads(List<Path> files) {
    files.forEach(this::reads);
    return this;
  }

  /**
   * Declares an output.
   *
   * @throws UsageException if it is an input or another output
   */
  public Guard writes(@Nullable Path file) {
    if (file == null) {
      return this;
    }
    Path input = read.get(identity(file));
    if (input != null) {
      throw new UsageException(
          file
              + ": is "
              + (input.equals(file) ? "an input" : "the input " + input)
              + ", and an input is never replaced");
    }
    if (written.put(realPath(file), file) != null) {
      throw new UsageException(file + ": two outputs would have this name");
    }
    return this;
  }

  /** The path without links, as far as it exists. */
  static Path realPath(Path file) {
    Path absolute = file.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException missing) {
      Path parent = absolute.getParent();
      if (parent == null) {
        return absolute;
      }
      // After a missing folder, ".." can lead back to files that do exist.
      Path below = realPath(parent).resolve(absolute.getFileName()).normalize();
      return !below.equals(absolute) && Files.exists(below) ? realPath(below) : below;
    }
  }

  /** Equal for all the names of one file, hard links included where the system tells. */
  private static Object identity(Path file) {
    Path real = realPath(file);
    try {
      return Objects.requireNonNullElse(
          Files.readAttributes(real, BasicFileAttributes.class).fileKey(), real);
    } catch (IOException missing) {
      return real;
    }
  }
}
