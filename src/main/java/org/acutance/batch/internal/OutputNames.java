package org.acutance.batch.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.acutance.io.internal.FileFormat;
import org.acutance.options.internal.UsageException;
import org.jspecify.annotations.Nullable;

/**
 * Names the outputs of a batch so that they mirror the inputs, and no two are alike. The names
 * depend on the list of inputs alone, so every shard and every resumed run finds the same.
 */
final class OutputNames {
  private final boolean ignoreCase;

  /** Names for files in this folder, which need not exist yet. */
  OutputNames(Path folder) {
    this.ignoreCase = ignoresCase(Guard.realPath(folder));
  }

  /** Each input's own name, or if two share one, every input's path below their common folder. */
  List<Path> mirror(List<Inputs.Found> inputs) {
    List<Path> names = inputs.stream().map(Inputs.Found::name).toList();
    if (repeated(names).isEmpty()) {
      return names;
    }
    List<Path> paths =
        inputs.stream().map(input -> input.file().toAbsolutePath().normalize()).toList();
    Path common = paths.get(0).getParent();
    for (Path path : paths) {
      while (common != null && (!path.startsWith(common) || path.equals(common))) {
        common = common.getParent();
      }
    }
    int skipped = common == null ? 0 : common.getNameCount();
    return paths.stream().map(path -> path.subpath(skipped, path.getNameCount())).toList();
  }

  /**
   * The names in another format, or in their own if it can be written. Names that would become
   * alike keep their old extension before the new one: a.png.tif and a.jpg.tif.
   */
  List<Path> inFormat(List<Path> names, @Nullable String format) {
    List<Path> converted = new ArrayList<>();
    for (Path name : names) {
      converted.add(convert(name, format, false));
    }
    Set<Object> repeated = repeated(converted);
    for (int i = 0; i < names.size(); i++) {
      if (repeated.contains(key(converted.get(i))) && !converted.get(i).equals(names.get(i))) {
        converted.set(i, convert(names.get(i), format, true));
      }
    }
    repeated = repeated(converted);
    for (int i = 0; i < names.size(); i++) {
      if (repeated.contains(key(converted.get(i)))) {
        throw new UsageException(
            names.get(i)
                + " and another input would both be written to "
                + converted.get(i)
                + ": rename one");
      }
    }
    return converted;
  }

  private static Path convert(Path name, @Nullable String format, boolean keepExtension) {
    boolean writable = FileFormat.find(name).isPresent();
    if (format == null
        ? writable
        : format.contains(".") && name.toString().endsWith("." + format)) {
      return name;
    }
    String file = String.valueOf(name.getFileName());
    String stem = writable && !keepExtension ? file.substring(0, file.lastIndexOf('.')) : file;
    return name.resolveSibling(stem + "." + (format == null ? "tif" : format));
  }

  private Set<Object> repeated(List<Path> names) {
    Set<Object> seen = new HashSet<>();
    Set<Object> repeated = new HashSet<>();
    for (Path name : names) {
      if (!seen.add(key(name))) {
        repeated.add(key(name));
      }
    }
    return repeated;
  }

  private Object key(Path name) {
    return ignoreCase ? name.toString().toLowerCase(Locale.ROOT) : name;
  }

  /** Asks the nearest existing folder with a letter in its name for that name in the other case. */
  private static boolean ignoresCase(Path folder) {
    for (Path path = folder; path != null && path.getFileName() != null; path = path.getParent()) {
      String name = path.getFileName().toString();
      String upper = name.toUpperCase(Locale.ROOT);
      String other = upper.equals(name) ? name.toLowerCase(Locale.ROOT) : upper;
      if (!other.equals(name) && Files.exists(path)) {
        try {
          return Files.isSameFile(path, path.resolveSibling(other));
        } catch (IOException | InvalidPathException noSuchTwin) {
          return false;
        }
      }
    }
    return false;
  }
}
