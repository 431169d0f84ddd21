package org.acutance.io.internal.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.internal.Encoding;
import org.acutance.imaging.internal.Encoding.Curve;

/**
 * The chunks of a PNG that describe its colours, but for the profile. They go from input to output.
 *
 * @param chunks the data of each type, as Latin-1
 */
record PngColour(Map<String, String> chunks) {
  static final List<String> TYPES = List.of("cHRM", "gAMA", "sRGB");

  private static final double GAMMA_ONE = 100_000;

  /** An image's own chunks, or else those that state its curve. */
  static PngColour of(ImageInfo info) {
    Encoding encoding = Encoding.of(info).orElse(Encoding.DOUBTFUL_PROFILE);
    byte[] gamma =
        ByteBuffer.allocate(4).putInt((int) Math.rint(GAMMA_ONE / encoding.gamma())).array();
    Map<String, String> stating =
        switch (info.colorProfile().length > 0 ? Curve.PROFILE : encoding.curve()) {
          case SRGB -> Map.of("sRGB", "\0");
          case GAMMA -> Map.of("gAMA", new String(gamma, ISO_8859_1));
          default -> Map.of();
        };
    return info.attached(PngColour.class).orElse(new PngColour(stating));
  }

  /** The sRGB chunk goes before gAMA, which stands beside it only for old readers. */
  Optional<Encoding> encoding() {
    if (chunks.containsKey("sRGB")) {
      return Optional.of(Encoding.of(Curve.SRGB, "by its sRGB chunk"));
    }
    return Optional.ofNullable(chunks.get("gAMA"))
        .filter(data -> data.length() == Integer.BYTES)
        .map(data -> GAMMA_ONE / ByteBuffer.wrap(data.getBytes(ISO_8859_1)).getInt())
        .flatMap(gamma -> Encoding.ofGamma(gamma, "by its gAMA chunk"));
  }
}
