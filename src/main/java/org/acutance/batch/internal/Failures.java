package org.acutance.batch.internal;

import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import org.acutance.io.FileException;
import org.acutance.io.internal.TooLargeException;
import org.acutance.options.internal.UsageException;

/** Puts what went wrong into one line for the user. */
public final class Failures {
  private Failures() {}

  /** A failure while working on an input, whose name is added unless another file's is there. */
  public static String describe(Object input, Throwable failure) {
    boolean named = failure instanceof FileException || failure instanceof InvalidPathException;
    return (named ? "" : input + ": ") + describe(failure);
  }

  /** Whether it may be a file server's passing fault, which looks just like a damaged file. */
  public static boolean mayPass(Throwable failure) {
    return failure instanceof FileException
        && !(failure.getCause() instanceof FileAlreadyExistsException
            || failure.getCause() instanceof TooLargeException);
  }

  public static String describe(Throwable failure) {
    String message = failure.getMessage();
    if (failure instanceof OutOfMemoryError) {
      return "out of memory: Java may use "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB; allow more with -Xmx, as in JAVA_OPTS=-Xmx8g";
    }
    if (failure instanceof UsageException && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    if (failure instanceof InvalidPathException path) {
      return path.getInput()
          + ": not a valid file name here; for accents, use a UTF-8 locale such as LC_ALL=C.UTF-8";
    }
    if (failure instanceof FileException
        && failure.getCause() instanceof FileAlreadyExistsException) {
      return message + "; add --overwrite to replace it";
    }
    boolean foreseen =
        failure instanceof UsageException
            || failure instanceof UncheckedIOException
            || failure instanceof IllegalArgumentException;
    return foreseen && message != null ? message : "unexpected failure: " + failure;
  }
}
