package org.acutance.io.table;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.acutance.io.FileException;
import org.acutance.linalg.LinearOperator;

/**
 * The columns of a data file: delimited text such as CSV or TSV, LIBSVM or Matrix Market, plain or
 * packed with gzip. The contents tell the format. LIBSVM's labels are the last column. Columns
 * count from 0.
 *
 * <p>A bad cell throws a {@link FileException} with its line and column once its column is asked
 * for, so columns of text may be left out.
 */
public final class DataTable {
  private static final int HEAD_LINES = 30;

  private final Path file;
  private final Contents contents;
  private final List<String> names;
  private final List<String> notices;

  private interface Reading<T> {
    T get() throws IOException;
  }

  private DataTable(Path file, Contents contents, List<String> moreNotices) {
    this.file = file;
    this.contents = contents;
    names = List.copyOf(contents.names());
    notices = Stream.concat(contents.notices().stream(), moreNotices.stream()).toList();
  }

  /** Reads a file that can be read in one way only. */
  public static DataTable read(Path file) {
    return read(file, Dialect.detected());
  }

  /** Reads a file, with a word on what it leaves ambiguous. */
  public static DataTable read(Path file, Dialect dialect) {
    return naming(
        file,
        () -> {
          if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(
                Files.isDirectory(file) ? "is a folder, not a table" : "is not a regular file");
          }
          try {
            return new DataTable(file, parse(file, StandardCharsets.UTF_8, dialect), List.of());
          } catch (CharacterCodingException e) {
            return new DataTable(
                file,
                parse(file, Charset.forName("windows-1252"), dialect),
                List.of("the text is not UTF-8, so the names were read as Windows-1252"));
          }
        });
  }

  /** The number of rows of data. */
  public int rows() {
    return contents.rows();
  }

  /** The name of each column, or its number where the file has no names. */
  public List<String> names() {
    return names;
  }

  /** Whether a column that the file does not mention is all zeros, as in LIBSVM. */
  public boolean omitsZeroColumns() {
    return contents.openEnded();
  }

  /** What was skipped or assumed, for the user to see. */
  public List<String> notices() {
    return notices;
  }

  /**
   * The column with this name, else with this name in another case, else with this number counted
   * from 1.
   *
   * @throws IllegalArgumentException if there is none, or more than one
   */
  public int indexOf(String name) {
    int[] found = matching(name::equals);
    if (found.length == 0) {
      found = matching(name::equalsIgnoreCase);
    }
    if (found.length == 1) {
      return found[0];
    }
    if (found.length == 0
        && name.matches("[1-9]\\d{0,8}")
        && Integer.parseInt(name) <= names.size()) {
      return Integer.parseInt(name) - 1;
    }
    String some =
        names.size() > 12
            ? String.join(", ", names.subList(0, 12)) + ", ..."
            : String.join(", ", names);
    throw new IllegalArgumentException(
        file
            + (found.length == 0
                ? " has no column '" + name + "': it has " + some
                : " has several columns named '" + name + "': give the number of one"));
  }

  /** A column of finite numbers. */
  public double[] numbers(int column) {
    return naming(file, () -> contents.column(column).numbers());
  }

  /** A column of numbers that may be infinite, written {@code inf} or {@code -inf}. */
  public double[] bounds(int column) {
    return naming(file, () -> contents.column(column).numbersOrInfinities());
  }

  /**
   * A column of two different numbers or words. The positive class is the greater number, a word
   * such as yes or true, or else the word that is later in the alphabet.
   */
  public Classes classes(int column) {
    return naming(file, () -> contents.column(column).classes());
  }

  /** A column of known classes as labels of -1 and 1. One of the two may be absent. */
  public double[] labels(int column, String negative, String positive) {
    return naming(file, () -> contents.column(column).labels(negative, positive));
  }

  /** The matrix of all columns but these. It is sparse if the file is. */
  public LinearOperator matrixWithout(int... columns) {
    BitSet kept = new BitSet();
    kept.set(0, names.size());
    Arrays.stream(columns).forEach(j -> kept.clear(Objects.checkIndex(j, names.size())));
    if (kept.isEmpty()) {
      throw new FileException(file, "no column is left for the features");
    }
    return naming(file, () -> contents.select(kept.stream().toArray()));
  }

  private int[] matching(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(j -> test.test(names.get(j))).toArray();
  }

  private static Contents parse(Path path, Charset encoding, Dialect dialect) throws IOException {
    TextFile file = new TextFile(path, encoding);
    List<String> head = file.head(HEAD_LINES);
    if (head.isEmpty()) {
      throw new IOException("the file is empty");
    }
    boolean market = MatrixMarketReader.recognises(head);
    if (!market && !LibsvmReader.recognises(head)) {
      return new DelimitedReader(file, head, dialect).read();
    }
    try (BufferedReader text = file.open()) {
      return market ? new MatrixMarketReader(text).read() : new LibsvmReader().read(text);
    }
  }

  private static <T> T naming(Path file, Reading<T> reading) {
    try {
      return reading.get();
    } catch (CharacterCodingException e) {
      throw new FileException(file, "is not text in a known encoding: save it as UTF-8");
    } catch (EOFException | ZipException e) {
      throw new FileException(file, "damaged: the gzip stream is cut short or corrupt");
    } catch (IOException e) {
      throw new FileException(file, e);
    }
  }
}
