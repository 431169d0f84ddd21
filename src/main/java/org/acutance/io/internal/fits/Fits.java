package org.acutance.io.internal.fits;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.internal.Codec;
import org.acutance.io.internal.Decoder;
import org.acutance.io.internal.Encoder;

/** The FITS codec. A third axis holds slices or the channels of a picture, and a fourth frames. */
public final class Fits implements Codec {
  @Override
  public Decoder open(Path file, FileChannel channel, int series) throws IOException {
    return FitsDecoder.open(channel);
  }

  @Override
  public Encoder start(AtomicFile file, ImageInfo info) throws IOException {
    return new FitsEncoder(file.channel(), info);
  }

  @Override
  public Optional<String> lack(ImageInfo info) {
    if (info.hasAlpha()) {
      return Optional.of("an alpha channel");
    }
    boolean both = info.channels() > 1 && info.planes() > info.channels();
    return both ? Optional.of("several channels of a stack") : Optional.empty();
  }

  /** What FITS adds to a stored integer to give a sample of a type. */
  static int zeroOf(SampleType type) {
    return switch (type) {
      case UINT16 -> -Short.MIN_VALUE;
      case INT8 -> Byte.MIN_VALUE;
      default -> 0;
    };
  }

  /** The samples that lie before a row of a region. */
  static long samplesBefore(ImageInfo info, int channel, int frame, Region region, int y, int z) {
    Grid grid = info.grid();
    long plane = channel + info.channels() * (region.z() + z + (long) grid.depth() * frame);
    return (plane * grid.height() + region.y() + y) * grid.width() + region.x();
  }
}
