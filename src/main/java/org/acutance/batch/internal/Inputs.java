package org.acutance.batch.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.acutance.io.FileException;
import org.acutance.io.internal.FileFormat;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** Finds the files that names, folders and patterns stand for, in an order that never varies. */
final class Inputs {
  /**
   * A file that was found.
   *
   * @param name its path below the folder or the fixed start of the pattern that found it
   * @param failure why it cannot be read, if that is known already
   */
  record Found(Path file, Path name, @Nullable FileException failure) {}

  private static final int NAMES_SHOWN = 3;

  private final boolean recursive;
  private final List<Path> excluded = new ArrayList<>();
  private final Map<Path, Found> found = new LinkedHashMap<>();
  private final Set<Path> ignored = new TreeSet<>();
  private boolean searched;
  private boolean subfoldersLeft;

  /** Searches leave out the folders that the run writes to, unless they start there. */
  Inputs(List<String> arguments, boolean recursive, List<Path> outputFolders) {
    this.recursive = recursive;
    for (Path folder : outputFolders) {
      excluded.add(Guard.realPath(folder));
    }
    for (String argument : arguments) {
      add(argument);
    }
  }

  List<Found> files() {
    return List.copyOf(found.values());
  }

  /** Whether a folder or a pattern was among the arguments. */
  boolean searched() {
    return searched;
  }

  List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (!ignored.isEmpty()) {
      notices.add(
          "left out "
              + Numbers.count(ignored.size(), "file")
              + " with neither the name nor the content of an image: "
              + ignored.stream()
                  .limit(NAMES_SHOWN)
                  .map(Path::toString)
                  .collect(Collectors.joining(", "))
              + (ignored.size() > NAMES_SHOWN ? " and more" : ""));
    }
    if (subfoldersLeft) {
      notices.add("folders within folders were left out; add --recursive to take them too");
    }
    return notices;
  }

  private void add(String argument) {
    if (argument.isEmpty()) {
      throw new UsageException("an input's name is empty");
    }
    if (Glob.isPattern(argument) && !new File(argument).exists()) {
      Glob glob = Glob.of(argument);
      if (!search(glob.start(), glob.depth(), glob)) {
        fail(
            Path.of(File.separatorChar == '/' ? argument : argument.replaceAll("[*?]", "_")),
            "no file matches this pattern");
      }
      return;
    }
    Path path = Path.of(argument);
    if (!Files.isDirectory(path)) {
      keep(new Found(path, lastName(path), null));
    } else if (!search(path, recursive ? Integer.MAX_VALUE : 1, null)) {
      fail(path, "the folder holds no images");
    }
  }

  /** Tells whether anything was found. */
  private boolean search(Path start, int depth, @Nullable Glob glob) {
    searched = true;
    Search search = new Search(start, glob);
    try {
      Files.walkFileTree(start, EnumSet.of(FileVisitOption.FOLLOW_LINKS), depth, search);
    } catch (IOException e) {
      search.visitFileFailed(start, e);
    }
    search.hits.sort(Comparator.comparing(Found::name));
    search.hits.forEach(this::keep);
    return !search.hits.isEmpty();
  }

  private void fail(Path path, String reason) {
    keep(new Found(path, lastName(path), new FileException(path, reason)));
  }

  /** A file that two arguments name is restored once. */
  private void keep(Found file) {
    Path folder = Guard.realPath(file.file().toAbsolutePath().resolveSibling(""));
    found.putIfAbsent(folder.resolve(lastName(file.file())), file);
  }

  private static Path lastName(Path path) {
    return Objects.requireNonNullElse(path.getFileName(), Path.of("root"));
  }

  /** An image by its name or its first bytes. A damaged one is taken, so that it is reported. */
  private static boolean seemsImage(Path file) {
    if (FileFormat.find(file).isPresent()) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(FileFormat.SIGNATURE_LENGTH);
      return FileFormat.recognise(start).isPresent()
          || new String(start, StandardCharsets.ISO_8859_1).startsWith("GIF8");
    } catch (IOException unreadable) {
      return true;
    }
  }

  private final class Search extends SimpleFileVisitor<Path> {
    private final Path start;
    private final @Nullable Glob glob;
    private final List<Found> hits = new ArrayList<>();

    Search(Path start, @Nullable Glob glob) {
      this.start = start;
      this.glob = glob;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return folder.equals(start) || isWanted(folder)
          ? FileVisitResult.CONTINUE
          : FileVisitResult.SKIP_SUBTREE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      Path name = start.relativize(file);
      if (attributes.isDirectory()) {
        subfoldersLeft |= glob == null && isWanted(file);
      } else if (!isHidden(file) && (glob == null || glob.matches(name))) {
        if (attributes.isRegularFile() ? seemsImage(file) : FileFormat.find(file).isPresent()) {
          hits.add(new Found(file, name, null));
        } else {
          ignored.add(file);
        }
      }
      return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException failure) {
      boolean isStart = file.equals(start);
      if (!(failure instanceof FileSystemLoopException) && (isStart || !isHidden(file))) {
        hits.add(
            new Found(
                file,
                isStart ? lastName(file) : start.relativize(file),
                new FileException(file, failure)));
      }
      return FileVisitResult.CONTINUE;
    }

    private boolean isWanted(Path folder) {
      return !isHidden(folder) && !excluded.contains(Guard.realPath(folder));
    }

    private static boolean isHidden(Path file) {
      return lastName(file).toString().startsWith(".");
    }
  }
}
