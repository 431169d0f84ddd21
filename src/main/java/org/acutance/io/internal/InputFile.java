package org.acutance.io.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Bands;
import org.acutance.io.FileException;
import org.acutance.io.ImageInput;
import org.acutance.io.internal.picture.Picture;

/** An open image file: picks the decoder by content, and names the file in every failure. */
public final class InputFile implements ImageInput {
  private static final int LARGEST_BAND = 1 << 22;

  private final Path file;
  private final FileChannel channel;
  private final Decoder decoder;

  private InputFile(Path file, FileChannel channel, Decoder decoder) {
    this.file = file;
    this.channel = channel;
    this.decoder = decoder;
  }

  public static InputFile open(Path file) {
    return open(file, Series.ONLY);
  }

  /** Opens the image of a {@link Series#index}, or the only one. */
  public static InputFile open(Path file, int series) {
    try {
      checkOrdinary(file);
      FileChannel channel = FileChannel.open(file);
      try {
        return new InputFile(
            file, channel, FileFormat.of(channel).codec().open(file, channel, series));
      } catch (IOException | RuntimeException | Error e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw new FileException(file, e);
    } catch (OutOfMemoryError e) {
      throw new FileException(file, new TooLargeException());
    }
  }

  /** The format, the stored depth and the rest of what the file says of itself. */
  public Decoder.Header header() {
    return decoder.header();
  }

  @Override
  public ImageInfo info() {
    return header().info();
  }

  @Override
  public List<String> notices() {
    return header().notices();
  }

  @Override
  public float[] read(int channel, int frame, Region region) {
    checkInside(info(), channel, frame, region);
    try {
      return decoder.read(channel, frame, region);
    } catch (IOException e) {
      throw new FileException(file, e);
    }
  }

  /** The whole image, or a failure that says how much memory it needs. */
  public Image readAll() {
    if (decoder instanceof Picture picture) {
      return picture.image();
    }
    try {
      Limits.checkMemory(info());
      Image image = Image.blank(info());
      forEachBand(
          this,
          (channel, frame, band) -> image.write(channel, frame, band, read(channel, frame, band)));
      return image;
    } catch (IOException e) {
      throw new FileException(file, e);
    } catch (OutOfMemoryError e) {
      throw new FileException(file, new TooLargeException());
    }
  }

  @Override
  public void close() {
    try (channel) {
      decoder.close();
    } catch (IOException e) {
      throw new FileException(file, e);
    }
  }

  /** Whether all its samples are held in memory. */
  public boolean isLoaded() {
    return decoder instanceof Picture;
  }

  /** Visits every sample of a source once, in bands as high as its tiles if it is a tiled file. */
  public static void forEachBand(ImageSource source, Bands.Action action) {
    Grid grid = source.info().grid();
    int tileRows = source instanceof InputFile file ? file.decoder.tileRows() : 1;
    int rows = Math.min(tileRows, Bands.rows(grid, LARGEST_BAND));
    Bands.forEach(source.info(), Math.max(Bands.rows(grid), rows), action);
  }

  static void checkInside(ImageInfo info, int channel, int frame, Region region) {
    Objects.checkIndex(channel, info.channels());
    Objects.checkIndex(frame, info.frames());
    if (!region.isInside(info.grid())) {
      throw new IllegalArgumentException(region + " is not inside " + info.grid());
    }
  }

  private static void checkOrdinary(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      throw new IOException("is a folder, not an image");
    }
    if (!attributes.isRegularFile()) {
      throw new IOException("is not a regular file");
    }
    if (attributes.size() == 0) {
      throw new IOException("the file is empty");
    }
  }
}
