package org.acutance.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A file cannot be read or written. The message is one line: the file, a colon, the cause. */
public final class FileException extends UncheckedIOException {
  private static final long serialVersionUID = 1;

  /** A failure with a reason in plain words. */
  public FileException(Path file, String reason) {
    this(file, new IOException(reason));
  }

  /** A failure that the system or a decoder reported. */
  public FileException(Path file, IOException cause) {
    super((file + ": " + describe(cause)).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "), cause);
  }

  /** The cause in plain words, without the file's name. */
  public String reason() {
    return describe(Objects.requireNonNull(getCause()));
  }

  private static String describe(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String text = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return text == null ? "input or output failed" : text;
  }
}
