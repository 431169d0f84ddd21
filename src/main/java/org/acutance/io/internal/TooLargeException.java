package org.acutance.io.internal;

import java.io.IOException;

/** The cause of a failure that more heap would mend. */
public final class TooLargeException extends IOException {
  private static final long serialVersionUID = 1;

  /** Java ran out of memory while it worked on the file. */
  TooLargeException() {
    super("too large for the memory that is free (raise -Xmx)");
  }

  /** The file needs more than the whole heap. */
  TooLargeException(long bytes, long heap) {
    super(
        "too large for memory: it needs "
            + (bytes >> 20)
            + " MB and Java may use "
            + (heap >> 20)
            + " MB (raise -Xmx)");
  }
}
