package org.acutance.io.internal.picture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.internal.Codec;
import org.acutance.io.internal.Decoder;
import org.acutance.io.internal.Encoder;
import org.acutance.io.internal.FileBytes;
import org.acutance.io.internal.Limits;

/** A format that holds one gray or RGB picture, which is decoded and encoded whole. */
public record PictureCodec(
    int maxBits,
    Reader reader,
    Writer writer,
    Function<ImageInfo, Optional<String>> lacks,
    ToDoubleFunction<ImageInfo> white)
    implements Codec {
  interface Reader {
    Picture read(byte[] bytes) throws IOException;
  }

  interface Writer {
    void write(Image image, OutputStream out) throws IOException;
  }

  static PictureCodec of(int maxBits, Reader reader, Writer writer) {
    return new PictureCodec(
        maxBits, reader, writer, PictureCodec::beyondOnePicture, info -> info.sampleType().max());
  }

  /** The same codec, but one that refuses to write some pictures. */
  public PictureCodec without(String what, Predicate<ImageInfo> has) {
    return new PictureCodec(
        maxBits,
        reader,
        writer,
        info -> lack(info).or(() -> Optional.of(what).filter(any -> has.test(info))),
        white);
  }

  PictureCodec withWhite(ToDoubleFunction<ImageInfo> white) {
    return new PictureCodec(maxBits, reader, writer, lacks, white);
  }

  PictureCodec withoutAlpha() {
    return without("an alpha channel", ImageInfo::hasAlpha);
  }

  @Override
  public Optional<String> lack(ImageInfo info) {
    return lacks.apply(info);
  }

  @Override
  public double largest(ImageInfo info) {
    return white.applyAsDouble(info);
  }

  @Override
  public boolean isWhole() {
    return true;
  }

  @Override
  public Decoder open(Path file, FileChannel channel, int series) throws IOException {
    long size = channel.size();
    if (size > Integer.MAX_VALUE - 8) {
      throw new IOException("too large: only TIFF files may be larger than 2 GB");
    }
    Limits.checkMemory(2.0 * size);
    byte[] bytes = new byte[(int) size];
    FileBytes.read(channel, 0, bytes, bytes.length);
    try {
      return reader.read(bytes);
    } catch (BufferUnderflowException e) {
      throw new IOException("truncated or damaged: its header ends early", e);
    }
  }

  @Override
  public Encoder start(AtomicFile file, ImageInfo info) {
    Image image = Image.blank(info);
    return new Encoder() {
      @Override
      public void write(int channel, int frame, Region region, float[] samples) {
        image.write(channel, frame, region, samples);
      }

      @Override
      public void finish() throws IOException {
        keepAppearance(image);
        try (OutputStream out = file.stream()) {
          writer.write(image, out);
        }
      }
    };
  }

  private static Optional<String> beyondOnePicture(ImageInfo info) {
    int colours = info.channels() - (info.hasAlpha() ? 1 : 0);
    if (info.grid().depth() > 1) {
      return Optional.of("a stack of " + info.grid().depth() + " slices");
    }
    if (info.frames() > 1) {
      return Optional.of(info.frames() + " frames");
    }
    boolean picture = colours == (info.isRgb() ? 3 : 1);
    return picture ? Optional.empty() : Optional.of(colours + " channels that are not RGB");
  }

  /** These formats can mark neither premultiplied colours nor 0 as white. */
  private static void keepAppearance(Image image) {
    ImageInfo info = image.info();
    float white = (float) info.sampleType().max();
    float[] alpha = image.plane(info.channels() - 1, 0, 0);
    for (int channel = 0; channel < (info.isRgb() ? 3 : 1); channel++) {
      float[] plane = image.plane(channel, 0, 0);
      for (int i = 0; info.isPremultiplied() && i < plane.length; i++) {
        double straight = alpha[i] == 0 ? 0 : Math.rint((double) plane[i] * white / alpha[i]);
        plane[i] = (float) Math.min(white, straight);
      }
      for (int i = 0; info.isMinWhite() && i < plane.length; i++) {
        plane[i] = white - plane[i];
      }
    }
  }
}
