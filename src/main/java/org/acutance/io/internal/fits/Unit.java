package org.acutance.io.internal.fits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import nom.tam.fits.Header;
import org.acutance.io.internal.FileBytes;

/** A header and the place of its data (FITS Standard 4.0, sections 3 and 4). */
final class Unit {
  static final int BLOCK = 2880;
  static final int CARD = 80;

  private static final int MOST_CARDS = 1 << 20;
  private static final int MOST_AXES = 999;

  /**
   * The library would log each odd card to stderr. A logger's level lasts only while it is held.
   */
  private static final Logger LIBRARY_LOG = Logger.getLogger(Header.class.getPackageName());

  static {
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  final List<String> cards = new ArrayList<>();
  final List<Long> axes = new ArrayList<>();
  final int bitpix;
  final long dataAt;
  private final Header values;

  Unit(FileChannel file, long position) throws IOException {
    byte[] block = new byte[BLOCK];
    long at = position;
    for (boolean ended = false; !ended; at += BLOCK) {
      FileBytes.read(file, at, block, BLOCK);
      for (int i = 0; i < BLOCK && !ended; i += CARD) {
        String card = new String(block, i, CARD, ISO_8859_1);
        ended = keyOf(card).equals("END");
        if (!keyOf(card).matches("[ -~]*") || cards.size() > MOST_CARDS) {
          throw new IOException("damaged: its FITS header has no END");
        } else if (!ended) {
          cards.add(card);
        }
      }
    }
    dataAt = at;
    try {
      values = new Header(cards.stream().filter(Unit::isRead).toArray(String[]::new));
    } catch (RuntimeException e) {
      throw new IOException("damaged: its FITS header is not valid", e);
    }
    bitpix = (int) whole("BITPIX", Double.NaN, -Long.SIZE, Long.SIZE);
    if (!List.of(8, 16, 32, 64, -32, -64).contains(bitpix)) {
      throw invalid("BITPIX");
    }
    long count = whole("NAXIS", Double.NaN, 0, MOST_AXES);
    for (int axis = 1; axis <= count; axis++) {
      axes.add(whole("NAXIS" + axis, Double.NaN, 0, Long.MAX_VALUE));
    }
  }

  static String keyOf(String card) {
    return card.substring(0, 8).strip();
  }

  /** Whether a card describes how the samples are stored, and so is void for others. */
  static boolean isStructural(String card) {
    return keyOf(card)
        .matches(
            "SIMPLE|XTENSION|BITPIX|NAXIS\\d*|[PG]COUNT|BSCALE|BZERO|BLANK|DATAM(IN|AX)|CHECKSUM|DATASUM");
  }

  /** The other cards are only carried, so no fault in them stops the reading. */
  private static boolean isRead(String card) {
    return isStructural(card) || keyOf(card).equals("ZIMAGE");
  }

  boolean isImage() {
    String kind = Objects.toString(values.getStringValue("XTENSION"), "IMAGE").strip();
    return kind.equals("IMAGE") && axes.size() >= 2 && !axes.contains(0L);
  }

  boolean isCompressedImage() {
    return values.getBooleanValue("ZIMAGE");
  }

  /** Where the data ends, without its padding. */
  long dataEnd() throws IOException {
    double samples =
        axes.isEmpty() ? 0 : axes.stream().mapToDouble(n -> (double) n).reduce(1, (a, b) -> a * b);
    double all =
        (samples + whole("PCOUNT", 0, 0, Long.MAX_VALUE)) * whole("GCOUNT", 1, 0, Long.MAX_VALUE);
    return (long) Math.min(0x1p62, dataAt + all * Math.abs(bitpix) / Byte.SIZE);
  }

  static long padded(long length) {
    return (length + BLOCK - 1) / BLOCK * BLOCK;
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  double number(String key, double absent) throws IOException {
    try {
      double value = has(key) ? values.findCard(key).getValue(Double.class, Double.NaN) : absent;
      if (Double.isFinite(value)) {
        return value;
      }
    } catch (RuntimeException e) {
      throw new IOException(invalid(key).getMessage(), e);
    }
    throw invalid(key);
  }

  private long whole(String key, double absent, long least, long most) throws IOException {
    double value = number(key, absent);
    if (value != Math.rint(value) || (long) value < least || (long) value > most) {
      throw invalid(key);
    }
    return (long) value;
  }

  private static IOException invalid(String key) {
    return new IOException("damaged: its FITS header has no valid " + key);
  }
}
