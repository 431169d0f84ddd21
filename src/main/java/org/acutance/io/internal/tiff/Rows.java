package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The decoded rows of one segment, which are asked for from the top down. */
interface Rows {
  /** A row's samples, valid until the next call. */
  ByteBuffer row(int y) throws IOException;
}
