package org.acutance.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.FileException;
import org.acutance.io.ImageOutput;

/** An image file being written: narrows the samples, and names the file in every failure. */
public final class OutputFile implements ImageOutput {
  private final Path file;
  private final ImageInfo info;
  private final int max;
  private final AtomicFile atomic;
  private final Encoder encoder;
  private final AtomicLong clipped = new AtomicLong();
  private volatile boolean open = true;

  private OutputFile(Path file, ImageInfo info, AtomicFile atomic, Encoder encoder) {
    this.file = file;
    this.info = info;
    this.max = (int) FileFormat.of(file).codec().largest(info);
    this.atomic = atomic;
    this.encoder = encoder;
  }

  public static OutputFile create(Path file, ImageInfo info, boolean overwrite) {
    FileFormat format = FileFormat.of(file);
    format.check(file, info);
    AtomicFile atomic = AtomicFile.create(file, overwrite);
    try {
      return new OutputFile(file, info, atomic, format.codec().start(atomic, info));
    } catch (IOException e) {
      atomic.close();
      throw new FileException(file, e);
    } catch (OutOfMemoryError e) {
      atomic.close();
      throw new FileException(file, new TooLargeException());
    } catch (RuntimeException | Error e) {
      atomic.close();
      throw e;
    }
  }

  @Override
  public void write(int channel, int frame, Region region, float[] samples) {
    checkOpen();
    InputFile.checkInside(info, channel, frame, region);
    if (samples.length != region.grid().size()) {
      throw new IllegalArgumentException(samples.length + " samples do not fill " + region.grid());
    }
    try {
      encoder.write(channel, frame, region, narrow(samples));
    } catch (IOException e) {
      // The file now has a hole, so no later commit may publish it.
      open = false;
      throw new FileException(file, e);
    }
  }

  @Override
  public long commit() {
    checkOpen();
    open = false;
    try {
      encoder.finish();
    } catch (IOException e) {
      throw new FileException(file, e);
    } catch (OutOfMemoryError e) {
      throw new FileException(file, new TooLargeException());
    }
    atomic.commit();
    return clipped.get();
  }

  @Override
  public void close() {
    open = false;
    atomic.close();
  }

  private void checkOpen() {
    if (!open) {
      throw new FileException(file, "is closed, or an earlier write to it failed");
    }
  }

  /** Rounds to the nearest integer and clips. NaN becomes 0 and counts as clipped. */
  private float[] narrow(float[] samples) {
    SampleType type = info.sampleType();
    if (type == SampleType.FLOAT32) {
      return samples;
    }
    int min = (int) type.min();

    float[] narrowed = new float[samples.length];
    long count = 0;
    for (int i = 0; i < samples.length; i++) {
      int rounded = Math.round(samples[i]);
      if (rounded < min || rounded > max || Float.isNaN(samples[i])) {
        count++;
      }
      narrowed[i] = Math.max(min, Math.min(max, rounded));
    }
    clipped.addAndGet(count);
    return narrowed;
  }
}
