package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Undoes PackBits run-length coding (TIFF 6.0, section 9). */
final class PackBitsStream extends RunStream {
  private static final int NO_OPERATION = 128;

  private final InputStream in;

  PackBitsStream(InputStream in) {
    super(128);
    this.in = in;
  }

  @Override
  int nextRun(byte[] run) throws IOException {
    int code = in.read();
    if (code < 0) {
      return -1;
    }
    if (code == NO_OPERATION) {
      return 0;
    }
    if (code < NO_OPERATION) {
      return in.readNBytes(run, 0, code + 1);
    }
    int value = in.read();
    Arrays.fill(run, 0, 257 - code, (byte) value);
    return value < 0 ? -1 : 257 - code;
  }
}
