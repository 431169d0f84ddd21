package org.acutance.io.internal;

import java.io.IOException;
import org.acutance.imaging.Region;

/** One format's writing of one file. Its exceptions state the cause, without the file's name. */
public interface Encoder {
  /** Stores samples that the sample type holds exactly. Several threads may call this. */
  void write(int channel, int frame, Region region, float[] samples) throws IOException;

  /** Writes whatever the file still lacks. */
  void finish() throws IOException;
}
