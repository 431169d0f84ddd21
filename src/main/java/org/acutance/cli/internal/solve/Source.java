package org.acutance.cli.internal.solve;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.acutance.cli.internal.Arguments;
import org.acutance.io.FileException;
import org.acutance.io.internal.TextCellException;
import org.acutance.io.table.Classes;
import org.acutance.io.table.DataTable;
import org.acutance.io.table.Dialect;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** The data of {@code solve}: which column is the response, and which are features. */
final class Source {
  final Path file;
  final DataTable table;
  private final DataTable responses;
  private final @Nullable String targetName;
  private final @Nullable String positiveName;
  private final boolean separate;
  private final int weightColumn;
  private final BitSet taken = new BitSet();

  Source(Path file, Arguments arguments, Consumer<String> notices) {
    this.file = file;
    Dialect dialect = dialect(arguments);
    table = read(file, dialect, notices);
    Path other = arguments.path("response");
    separate = other != null;
    responses = other == null ? table : read(other, dialect, notices);
    targetName = arguments.text("target");
    positiveName = arguments.text("positive");
    if (other != null && responses.rows() != table.rows()) {
      throw new FileException(
          other, "has " + responses.rows() + " rows, but " + file + " has " + table.rows());
    }
    new Values(arguments).list("ignore").forEach(this::take);
    String weights = arguments.text("weights");
    weightColumn = weights == null ? -1 : take(weights);
    if (weights != null && !separate && weightColumn == target()) {
      throw new UsageException("the response cannot be its own weights");
    }
  }

  /** How many times each row counts. */
  double[] weights() {
    if (weightColumn < 0) {
      return Vectors.filled(table.rows(), 1);
    }
    double[] weights = table.numbers(weightColumn);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] < 0) {
        throw new FileException(file, "the weight of data row " + (i + 1) + " is negative");
      }
    }
    double sum = Vectors.sum(weights);
    if (!(sum > 0 && Double.isFinite(sum))) {
      throw new FileException(file, "the weights add up to " + Numbers.significant(sum, 3));
    }
    return weights;
  }

  /** Keeps a column out of the features, and returns its index. */
  int take(String name) {
    int column = UsageException.checking(() -> table.indexOf(name));
    taken.set(column);
    return column;
  }

  ColumnMatrix features() {
    return advising(
        file,
        "--ignore leaves a column out",
        () -> ColumnMatrix.required(table.matrixWithout(leftOut().stream().toArray())));
  }

  private static <T> T advising(Path file, String ifText, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (FileException e) {
      throw e.getCause() instanceof TextCellException
          ? new FileException(file, e.reason() + " (" + ifText + ")")
          : e;
    }
  }

  List<String> featureNames() {
    List<String> names = table.names();
    BitSet leftOut = leftOut();
    return IntStream.range(0, names.size())
        .filter(j -> !leftOut.get(j))
        .mapToObj(names::get)
        .toList();
  }

  String responseName() {
    return responses.names().get(target());
  }

  double[] response() {
    return targetName != null || separate
        ? responses.numbers(target())
        : advising(
            file, "--target names another column as the response", () -> table.numbers(target()));
  }

  Classes classes() {
    Classes found = responses.classes(target());
    String name = positiveName;
    return name == null ? found : UsageException.checking(() -> found.withPositive(name));
  }

  /** The named column, or else the last that has no other use. */
  private int target() {
    String name = targetName;
    if (name != null) {
      return UsageException.checking(() -> responses.indexOf(name));
    }
    int last = responses.names().size() - 1;
    return separate ? last : Math.max(0, taken.previousClearBit(last));
  }

  private BitSet leftOut() {
    BitSet leftOut = (BitSet) taken.clone();
    if (!separate) {
      leftOut.set(target());
    }
    return leftOut;
  }

  static DataTable read(Path file, Dialect dialect, Consumer<String> notices) {
    DataTable table = DataTable.read(file, dialect);
    table.notices().forEach(notice -> notices.accept(file + ": " + notice));
    return table;
  }

  static Dialect dialect(Arguments arguments) {
    Dialect dialect = Dialect.detected();
    String decimal = arguments.text("decimal");
    if (decimal != null) {
      dialect =
          dialect.withDecimalComma(
              Values.oneOf("decimal", decimal, List.of("point", "comma")).equals("comma"));
    }
    String header = arguments.text("header");
    return header == null
        ? dialect
        : dialect.withHeader(Values.oneOf("header", header, List.of("yes", "no")).equals("yes"));
  }
}
