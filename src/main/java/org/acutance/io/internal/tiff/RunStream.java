package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.io.InputStream;

/** A decompressor that turns each code of its input into a short run of bytes. */
abstract class RunStream extends InputStream {
  private final byte[] run;
  private int next;
  private int length;

  RunStream(int longestRun) {
    run = new byte[longestRun];
  }

  /** Decodes one code into the array, and returns its length, which may be 0, or -1 at the end. */
  abstract int nextRun(byte[] run) throws IOException;

  @Override
  public int read() throws IOException {
    return refill() ? run[next++] & 0xff : -1;
  }

  @Override
  public int read(byte[] out, int at, int wanted) throws IOException {
    int done = 0;
    while (done < wanted && refill()) {
      int count = Math.min(wanted - done, length - next);
      System.arraycopy(run, next, out, at + done, count);
      next += count;
      done += count;
    }
    return done == 0 && wanted > 0 ? -1 : done;
  }

  private boolean refill() throws IOException {
    while (next == length) {
      next = 0;
      length = nextRun(run);
    }
    return length > 0;
  }
}
