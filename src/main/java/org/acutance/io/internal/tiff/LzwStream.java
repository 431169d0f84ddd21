package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.io.InputStream;

/** Undoes TIFF's LZW coding (TIFF 6.0, section 13) in constant memory. */
final class LzwStream extends RunStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int TABLE = 4096;
  private static final int MAX_WIDTH = 12;

  private final InputStream in;

  // A table entry is an earlier entry followed by one byte.
  private final short[] prefix = new short[TABLE];
  private final byte[] suffix = new byte[TABLE];
  private final short[] extraLength = new short[TABLE];

  private boolean started;
  private int size = END + 1;
  private int previous = -1;
  private int window;
  private int windowBits;

  LzwStream(InputStream in) {
    super(TABLE);
    this.in = in;
  }

  @Override
  int nextRun(byte[] run) throws IOException {
    int code = nextCode();
    if (code == END) {
      return -1;
    }
    if (code == CLEAR) {
      started = true;
      size = END + 1;
      previous = -1;
      return 0;
    }
    if (!started || code > size || (code == size && previous < 0)) {
      throw new IOException("damaged: its LZW data is not valid");
    }
    int length = spell(code == size ? previous : code, run);
    if (code == size) {
      run[length++] = run[0];
    }
    if (previous >= 0 && size < TABLE) {
      prefix[size] = (short) previous;
      suffix[size] = run[0];
      extraLength[size++] = (short) (extraLength[previous] + 1);
    }
    previous = code;
    return length;
  }

  private int spell(int code, byte[] run) {
    int entry = code;
    for (int i = extraLength[code]; i > 0; i--) {
      run[i] = suffix[entry];
      entry = prefix[entry];
    }
    run[0] = (byte) entry;
    return extraLength[code] + 1;
  }

  private int nextCode() throws IOException {
    // TIFF widens its codes one entry earlier than the table needs.
    int width = Math.min(MAX_WIDTH, Integer.SIZE - Integer.numberOfLeadingZeros(size + 1));
    while (windowBits < width) {
      int next = in.read();
      if (next < 0) {
        return END;
      }
      window = (window << Byte.SIZE) | next;
      windowBits += Byte.SIZE;
    }
    windowBits -= width;
    return (window >> windowBits) & ((1 << width) - 1);
  }
}
