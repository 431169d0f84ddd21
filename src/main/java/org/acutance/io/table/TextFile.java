package org.acutance.io.table;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** Opens a text file whatever its encoding, and through gzip if it is packed. */
final class TextFile {
  private static final int BUFFER = 1 << 16;

  /** The start of the text, from which the format is told. */
  private static final int HEAD = 1 << 18;

  private final Path file;
  private final Charset unmarked;

  /** A file that is in this encoding unless its first bytes say otherwise. */
  TextFile(Path file, Charset unmarked) {
    this.file = file;
    this.unmarked = unmarked;
  }

  /** The text after any byte-order mark. Bytes that are not of its encoding throw. */
  BufferedReader open() throws IOException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
    try {
      if (peek(in).startsWith("\u001f\u008b")) {
        in = new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER);
      }
      BufferedReader text =
          new BufferedReader(new InputStreamReader(in, encoding(peek(in)).newDecoder()), BUFFER);
      text.mark(1);
      if (text.read() != '\ufeff') {
        text.reset();
      }
      return text;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The first lines that are not blank, whole. */
  List<String> head(int count) throws IOException {
    List<String> lines = new ArrayList<>();
    long length = 0;
    try (BufferedReader text = open()) {
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        if (line.indexOf('\0') >= 0) {
          throw new IOException("is not a text file");
        }
        if (!line.isBlank()) {
          lines.add(line);
          length += line.length();
        }
        if (lines.size() == count || (length > HEAD && lines.size() > 4)) {
          break;
        }
      }
    }
    return lines;
  }

  private Charset encoding(String start) throws IOException {
    if (start.matches("(?s)(PK\3\4|\u00d0\u00cf\u0011\u00e0).*")) {
      throw new IOException("is a workbook or an archive: save the sheet as CSV, or unpack it");
    }
    if (start.matches("(?s)(BZh\\d1AY|\u00fd7zXZ).*")) {
      throw new IOException("is packed with bzip2 or xz: unpack it, or pack it with gzip");
    }
    // Without a byte-order mark, the zero bytes of ASCII characters show the wide encodings.
    if (start.matches("(?s)(\u00ff\u00fe\0\0|[^\0]\0\0\0).*")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("(?s)\0\0(\u00fe\u00ff|\0[^\0]).*")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("(?s)(\u00ff\u00fe|[^\0]\0).*")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("(?s)(\u00fe\u00ff|\0[^\0]).*") ? StandardCharsets.UTF_16BE : unmarked;
  }

  /** The next few bytes, a character for each. */
  private static String peek(InputStream in) throws IOException {
    in.mark(8);
    byte[] start = in.readNBytes(8);
    in.reset();
    return new String(start, StandardCharsets.ISO_8859_1);
  }
}
