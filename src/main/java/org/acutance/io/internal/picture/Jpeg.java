package org.acutance.io.internal.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.internal.Encoding;
import org.acutance.io.internal.PixelSizes;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** JPEG files: read upright, and written at high quality with colour at full resolution. */
public final class Jpeg {
  private static final int MAX_SIDE = 65500;

  public static final PictureCodec CODEC =
      PictureCodec.of(Byte.SIZE, Jpeg::read, Jpeg::write)
          .withoutAlpha()
          .without(
              "more than " + MAX_SIDE + " pixels a side",
              info -> Math.max(info.grid().width(), info.grid().height()) > MAX_SIDE);

  private static final float QUALITY = 0.97f;
  private static final int EXIF = JpegStream.APP0 + 1;
  private static final int ICC = JpegStream.APP0 + 2;
  private static final String EXIF_OPENING = "Exif\0\0";
  private static final int LONGEST_SEGMENT = 0xffff - 2;
  private static final String ICC_OPENING = "ICC_PROFILE\0";
  private static final int ICC_PART = 65000;
  private static final int JFIF_UNIT_AT = 13;
  private static final int JFIF_END = 20;

  private Jpeg() {}

  private static Picture read(byte[] bytes) throws IOException {
    JpegStream jpeg = JpegStream.parse(new byte[0], bytes);
    int channels = jpeg.components();
    if (channels != 1 && channels != 3) {
      throw new IOException("JPEG with " + channels + " inks (CMYK) is not supported; use RGB");
    }
    int width = jpeg.width();
    int height = jpeg.height();
    Picture.checkSize(
        width, height, channels, (double) bytes.length * JpegStream.MOST_PIXELS_A_BYTE);
    List<String> notices = new ArrayList<>();
    byte[] samples = jpeg.decode(jpeg.isYcc());
    if (jpeg.hasSurplus()) {
      notices.add("it has more data than its pixels use, so it is either padded or damaged");
    }
    Image image = Image.blank(describe(jpeg, notices));
    for (int channel = 0; channel < channels; channel++) {
      float[] plane = image.plane(channel, 0, 0);
      for (int i = 0; i < plane.length; i++) {
        plane[i] = Byte.toUnsignedInt(samples[i * channels + channel]);
      }
    }
    return new Picture("JPEG", Orientation.upright(image, notices), Byte.SIZE, notices);
  }

  private static ImageInfo describe(JpegStream jpeg, List<String> notices) {
    Notes notes = new Notes();
    jpeg.segments(JpegStream.COMMENT, "").forEach(text -> notes.add(new String(text, ISO_8859_1)));
    Calibration calibration = notes.calibration().orElseGet(() -> resolution(jpeg));
    ImageInfo.Builder info =
        Picture.describe(jpeg.width(), jpeg.height(), jpeg.components(), Byte.SIZE, calibration)
            .colorProfile(profile(jpeg));
    List<byte[]> blocks = jpeg.segments(EXIF, EXIF_OPENING);
    Optional<Exif> exif =
        blocks.stream().findFirst().flatMap(block -> Exif.ofBlock(block, notices));
    exif.ifPresent(info::attach);
    if (info.build().colorProfile().length == 0 && !blocks.isEmpty()) {
      Encoding usual = Encoding.of(Encoding.Curve.SRGB, "as a camera's JPEG is");
      info.attach(exif.flatMap(Exif::encoding).orElse(usual));
    } else if (info.build().colorProfile().length > 0 && blocks.isEmpty() && isFromJava(jpeg)) {
      info.attach(Encoding.DOUBTFUL_PROFILE);
    }
    notes.encoding().ifPresent(info::attach);
    return info.build();
  }

  /** The JDK states version 1.02 of JFIF, and libjpeg 1.01. */
  private static boolean isFromJava(JpegStream jpeg) {
    return !jpeg.segments(JpegStream.APP0, "JFIF\0\1\2").isEmpty();
  }

  private static void write(Image image, OutputStream out) throws IOException {
    byte[] plain = JdkCodecs.write("JPEG", writer -> encode(JdkCodecs.toBuffered(image), writer));
    Calibration calibration = image.info().calibration();
    int[] dpi = Notes.density(calibration, "inch", Character.MAX_VALUE);
    if (dpi[0] > 0) {
      ByteBuffer jfif = ByteBuffer.wrap(plain).position(JFIF_UNIT_AT);
      jfif.put((byte) 1).putChar((char) dpi[0]).putChar((char) dpi[1]);
    }
    out.write(plain, 0, JFIF_END);
    Optional<Exif> exif = image.info().attached(Exif.class);
    if (exif.isPresent()) {
      writeSegment(out, EXIF, EXIF_OPENING, exif.get().toBlock());
    }
    byte[] profile = image.info().colorProfile();
    int parts = (profile.length + ICC_PART - 1) / ICC_PART;
    for (int part = 0; part < parts && parts <= 0xff; part++) {
      int end = Math.min(profile.length, (part + 1) * ICC_PART);
      String opening = ICC_OPENING + (char) (part + 1) + (char) parts;
      writeSegment(out, ICC, opening, Arrays.copyOfRange(profile, part * ICC_PART, end));
    }
    for (String note : Notes.of(image.info())) {
      writeSegment(out, JpegStream.COMMENT, note, new byte[0]);
    }
    out.write(plain, JFIF_END, plain.length - JFIF_END);
  }

  private static void encode(BufferedImage picture, ImageWriter writer) throws IOException {
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionQuality(QUALITY);
    IIOMetadata metadata =
        writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), settings);
    Element tree = (Element) metadata.getAsTree(metadata.getNativeMetadataFormatName());
    // Halving the colour resolution, as is the default, would blur what was just sharpened.
    NodeList components = tree.getElementsByTagName("componentSpec");
    for (int i = 0; i < components.getLength(); i++) {
      Element component = (Element) components.item(i);
      component.setAttribute("HsamplingFactor", "1");
      component.setAttribute("VsamplingFactor", "1");
    }
    metadata.setFromTree(metadata.getNativeMetadataFormatName(), tree);
    writer.write(null, new IIOImage(picture, null, metadata), settings);
  }

  /** Metadata that is too long for a segment cannot be stored. */
  private static void writeSegment(OutputStream out, int marker, String opening, byte[] data)
      throws IOException {
    if (opening.length() + data.length > LONGEST_SEGMENT) {
      return;
    }
    int length = 2 + opening.length() + data.length;
    out.write(new byte[] {-1, (byte) marker, (byte) (length >> Byte.SIZE), (byte) length});
    out.write(opening.getBytes(ISO_8859_1));
    out.write(data);
  }

  private static Calibration resolution(JpegStream jpeg) {
    for (byte[] jfif : jpeg.segments(JpegStream.APP0, "JFIF\0")) {
      if (jfif.length >= 7 && (jfif[2] == 1 || jfif[2] == 2)) {
        ByteBuffer density = ByteBuffer.wrap(jfif);
        double width = 1.0 / density.getChar(3);
        double height = 1.0 / density.getChar(5);
        return PixelSizes.fromResolution(width, height, jfif[2] == 1 ? "inch" : "cm");
      }
    }
    return Calibration.NONE;
  }

  /** Each part starts with its number and the number of parts. */
  private static byte[] profile(JpegStream jpeg) {
    ByteArrayOutputStream profile = new ByteArrayOutputStream();
    int number = 0;
    for (byte[] part : jpeg.segments(ICC, ICC_OPENING)) {
      if (part.length < 2 || (part[0] & 0xff) != ++number) {
        return new byte[0];
      }
      profile.write(part, 2, part.length - 2);
    }
    return profile.toByteArray();
  }
}
