package org.acutance.io;

import java.nio.file.Path;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.SampleType;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.internal.FileFormat;
import org.acutance.io.internal.InputFile;
import org.acutance.io.internal.OutputFile;

/**
 * Reads and writes TIFF, OME-TIFF, FITS, PNG, JPEG, PGM/PPM and BMP. An input's format is told by
 * its content, an output's by its extension. Every failure is a {@link FileException}.
 *
 * <p>Samples keep their stored values. Writing to an integer type rounds and clips, and never
 * rescales. No partial file ever stands under an output's name.
 */
public final class ImageFiles {
  private ImageFiles() {}

  /** Reads a whole image into memory. */
  public static Image read(Path file) {
    try (InputFile input = InputFile.open(file)) {
      return input.readAll();
    }
  }

  /**
   * Opens an image for reading by regions. TIFF and FITS stay on disk; other formats are loaded
   * whole.
   */
  public static ImageInput open(Path file) {
    return InputFile.open(file);
  }

  /**
   * Writes an image in its own sample type to a file that does not exist yet.
   *
   * @return how many samples were clipped
   */
  public static long write(ImageSource image, Path file) {
    return write(image, file, image.info().sampleType(), false);
  }

  /**
   * Writes an image in the given sample type.
   *
   * @return how many samples were clipped
   */
  public static long write(ImageSource image, Path file, SampleType type, boolean overwrite) {
    ImageInfo info = image.info().toBuilder().sampleType(type).build();
    try (ImageOutput output = create(file, info, overwrite)) {
      InputFile.forEachBand(
          image,
          (channel, frame, band) ->
              output.write(channel, frame, band, image.read(channel, frame, band)));
      return output.commit();
    }
  }

  /**
   * Starts a file that is written by regions, in any order and from any number of threads. TIFF and
   * FITS go straight to disk; other formats are held in memory until the commit.
   */
  public static ImageOutput create(Path file, ImageInfo info, boolean overwrite) {
    return OutputFile.create(file, info, overwrite);
  }

  /**
   * Fails now if {@link #create} would: the format cannot hold such an image, the file exists, or
   * its folder cannot be written. Leaves nothing on disk.
   */
  public static void checkWritable(Path file, ImageInfo info, boolean overwrite) {
    FileFormat.of(file).check(file, info);
    AtomicFile.check(file, overwrite);
  }

  /**
   * The sample type for a result: 32-bit float in TIFF and FITS, the input's own in other formats.
   */
  public static SampleType defaultSampleType(Path output, SampleType input) {
    return FileFormat.of(output).codec().maxBits() == Float.SIZE ? SampleType.FLOAT32 : input;
  }
}
