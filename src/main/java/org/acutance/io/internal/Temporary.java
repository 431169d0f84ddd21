package org.acutance.io.internal;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file in the making. Its writer holds a lock on it, which the system drops when the process
 * dies, so another process can tell an abandoned one from one in use.
 */
final class Temporary implements AutoCloseable {
  private static final String PREFIX = ".acutance-";
  private static final String SUFFIX = ".part";

  /** This process's own, by name. Opening one a second time would drop its lock on POSIX. */
  private static final Map<String, Path> LIVE = new ConcurrentHashMap<>();

  /**
   * What each folder held when this process first wrote to it: a batch cannot list it each time.
   */
  private static final Map<Path, List<Path>> FOUND = new ConcurrentHashMap<>();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(Temporary::removeLive));
    } catch (IllegalStateException alreadyShuttingDown) {
      removeLive();
    }
  }

  final Path path;
  final FileChannel channel;

  private Temporary(Path folder, String stem) throws IOException {
    // Not Files.createTempFile: its files are private to their owner, and it starts slowly.
    String name = stem + Long.toHexString(ThreadLocalRandom.current().nextLong()) + SUFFIX;
    path = folder.resolve(name);
    LIVE.put(name, path);
    try {
      channel = FileChannel.open(path, CREATE_NEW, READ, WRITE);
    } catch (IOException e) {
      LIVE.remove(name);
      throw e;
    }
  }

  /**
   * Starts a temporary for a target, and removes those that killed runs left for the same one.
   * Others stay, because a cluster's file system may not show the locks of another machine.
   */
  static Temporary in(Path folder, Path target) throws IOException {
    String stem = stem(target);
    removeAbandoned(FOUND.computeIfAbsent(folder, Temporary::list), stem);
    while (true) {
      Temporary file = new Temporary(folder, stem);
      if (file.claim()) {
        return file;
      }
      file.close();
    }
  }

  /** Removes what dead processes left in a folder, as far as it can, and returns how many. */
  static int removeAbandoned(Path folder) {
    return removeAbandoned(list(folder), PREFIX);
  }

  static void removeAbandonedOf(Path target) {
    removeAbandoned(list(target.toAbsolutePath().resolveSibling("")), stem(target));
  }

  private static int removeAbandoned(List<Path> files, String stem) {
    int removed = 0;
    for (Path file : files) {
      removed += name(file).startsWith(stem) && removeIfAbandoned(file) ? 1 : 0;
    }
    return removed;
  }

  private static String stem(Path target) {
    return PREFIX + Integer.toHexString(name(target).hashCode()) + "-";
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    } finally {
      LIVE.remove(name(path));
    }
  }

  /** False when another process took the file for abandoned before it was locked. */
  private boolean claim() {
    try {
      return channel.tryLock() != null && Files.exists(path);
    } catch (IOException noLocksHere) {
      return true;
    }
  }

  private static List<Path> list(Path folder) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        if (name(file).startsWith(PREFIX) && name(file).endsWith(SUFFIX)) {
          found.add(file);
        }
      }
      return found;
    } catch (IOException | DirectoryIteratorException unreadable) {
      return found;
    }
  }

  private static synchronized boolean removeIfAbandoned(Path file) {
    if (LIVE.containsKey(name(file))) {
      return false;
    }
    try (FileChannel channel = FileChannel.open(file, WRITE, LinkOption.NOFOLLOW_LINKS)) {
      return channel.tryLock() != null && Files.deleteIfExists(file);
    } catch (IOException notOursToRemove) {
      return false;
    }
  }

  private static void removeLive() {
    for (Path path : LIVE.values()) {
      path.toFile().delete();
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
