package org.acutance.io.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.acutance.io.FileException;

/**
 * An output that appears whole or not at all. It is written under a temporary name in the target's
 * folder, forced to disk, and then moved. Missing folders are made, and what a killed run left of
 * the same output is removed.
 */
public final class AtomicFile implements AutoCloseable {

  private final Path target;
  private final Temporary temporary;
  private final boolean overwrite;

  private AtomicFile(Path target, Path folder, boolean overwrite) throws IOException {
    this.target = target;
    this.overwrite = overwrite;
    this.temporary = Temporary.in(folder, target);
  }

  /** Writes a file's bytes to a stream, which it need not close. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes text as UTF-8. */
  public static void writeString(Path target, String text, boolean overwrite) {
    write(target, overwrite, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes a whole file. */
  public static void write(Path target, boolean overwrite, Content content) {
    try (AtomicFile file = create(target, overwrite)) {
      OutputStream out = file.stream();
      content.writeTo(out);
      out.flush();
      file.commit();
    } catch (IOException e) {
      throw new FileException(target, e);
    }
  }

  /** Starts a file. Closing it without {@link #commit} leaves nothing. */
  public static AtomicFile create(Path target, boolean overwrite) {
    Path folder = folderOf(target, overwrite);
    try {
      if (!Files.isDirectory(folder)) {
        existingAncestor(target, folder);
        Files.createDirectories(folder);
      }
      return new AtomicFile(target, folder, overwrite);
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  /** Fails now if {@link #create} would, and leaves nothing on disk. */
  public static void check(Path target, boolean overwrite) {
    Path folder = existingAncestor(target, folderOf(target, overwrite));
    try {
      // Only trying tells: permissions say nothing of read-only mounts and quotas.
      new AtomicFile(target, folder, overwrite).close();
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  /**
   * Removes the temporaries that killed processes left in a folder, and returns how many. Those in
   * use are told by their locks, so call this only where every writer's locks can be seen.
   */
  public static int removeAbandoned(Path folder) {
    return Temporary.removeAbandoned(folder);
  }

  /** Removes what killed processes left of one output, however lately they died. */
  public static void removeAbandonedOf(Path target) {
    Temporary.removeAbandonedOf(target);
  }

  /** The temporary file, for reading and writing at any position. */
  public FileChannel channel() {
    return temporary.channel;
  }

  /** A buffered stream to the temporary file. Closing it only flushes it. */
  public OutputStream stream() {
    return new BufferedOutputStream(Channels.newOutputStream(channel()), 1 << 16) {
      @Override
      public void close() throws IOException {
        flush();
      }
    };
  }

  /** Forces the bytes to disk and gives the file its name. */
  public void commit() {
    try {
      channel().force(true);
      if (overwrite) {
        Files.move(temporary.path, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        moveWithoutReplacing();
      }
      temporary.close();
    } catch (FileAlreadyExistsException e) {
      throw exists(target);
    } catch (IOException e) {
      throw new FileException(target, e);
    }
  }

  @Override
  public void close() {
    try {
      temporary.close();
    } catch (IOException e) {
      throw new FileException(target, e);
    }
  }

  /** A link fails atomically when another process took the name; a move only looks beforehand. */
  private void moveWithoutReplacing() throws IOException {
    try {
      Files.createLink(target, temporary.path);
    } catch (IOException | UnsupportedOperationException takenOrNoLinks) {
      Files.move(temporary.path, target);
    }
  }

  private static Path folderOf(Path target, boolean overwrite) {
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new FileException(target, "is a folder");
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileException(target, "is not a regular file");
    }
    if (isTaken(target, folder) && !overwrite) {
      throw exists(target);
    }
    return folder;
  }

  /** Also fails on a name that the file system will not take, such as one too long. */
  private static boolean isTaken(Path target, Path folder) {
    try {
      Files.readAttributes(target, BasicFileAttributes.class, NOFOLLOW_LINKS);
      return true;
    } catch (NoSuchFileException e) {
      return false;
    } catch (IOException e) {
      existingAncestor(target, folder);
      throw unwritable(target, e);
    }
  }

  private static Path existingAncestor(Path target, Path folder) {
    Path ancestor = folder;
    while (ancestor != null && !Files.exists(ancestor, NOFOLLOW_LINKS)) {
      ancestor = ancestor.getParent();
    }
    if (ancestor == null || !Files.isDirectory(ancestor)) {
      Path shown = ancestor == null ? folder : ancestor;
      throw new FileException(target, "cannot be written: " + shown + " is not a folder");
    }
    return ancestor;
  }

  private static FileException unwritable(Path target, IOException cause) {
    String reason = new FileException(target, cause).reason();
    return new FileException(target, new IOException("cannot be written: " + reason, cause));
  }

  private static FileException exists(Path target) {
    return new FileException(
        target, new FileAlreadyExistsException(target.toString(), null, "already exists"));
  }
}
