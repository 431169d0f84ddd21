package org.acutance.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.io.FileException;
import org.acutance.linalg.internal.ColumnMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTableTest {
  private static final double[][] COLUMNS = {{1.5, 0, -3}, {1200.25, 2, 0}, {1, 0, 1}};
  private static final String CLEAN = "a,größe,y\n1.5,1200.25,1\n0,2,0\n-3,0,1\n";

  @TempDir Path folder;

  static Stream<String> spreadsheets() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', '|'),
        CLEAN.replace(',', ';').replace('.', ','),
        "sep=;\n" + CLEAN.replace(',', ';').replace("1200.25", "1.200,25").replace("1.5", "1,5"),
        CLEAN.replace("1200.25", "\"1,200.25\"").replace("-", "\u2212"),
        CLEAN.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ','),
        "Study 4,,\nExported,2024,\n,,\n" + CLEAN,
        "# a comment\n\n" + CLEAN.replace("\n", "\n\n,,\n"),
        "# " + CLEAN,
        "# " + CLEAN.replace(',', ' '),
        "# made today\n# a,größe,y\n1.5e+00 1200.25 1\n0 2 0\n-3 0 1\n",
        "# a, größe, y\n1.5e+00 1200.25 1\n0 2 0\n-3 0 1\n",
        "# a größe y\n1.5e+00,1200.25,1\n0,2,0\n-3,0,1\n",
        "\"a\" \"größe\" \"y\"\n\"7\" 1.5 1200.25 1\n\"2\" 0 2 0\n\"3\" -3 0 1\n",
        "\"a\"\t\"größe\"\t\"y\"\n\"Fiat 128\"\t1.5\t1200.25\t1\n\"b\"\t0\t2\t0\n\"c\"\t-3\t0\t1\n",
        ",a,größe,y\n0,1.5,1200.25,1\n1,0,2,0\n2,-3,0,1\n",
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replaceAll("(?m)^", ","),
        ",a,größe,y\nr1,1.5,1200.25,1\nr2,0,2,0\nr3,-3,0,1\n");
  }

  @ParameterizedTest
  @MethodSource("spreadsheets")
  void spreadsheetHabitsChangeNothing(String text) throws IOException {
    DataTable table = read(text);
    assertThat(table.names()).containsExactly("a", "größe", "y");
    assertColumns(table);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
  void encodingsAndGzipChangeNothing(String encoding) throws IOException {
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
      byte[] bytes = (mark + CLEAN).getBytes(encoding);
      for (byte[] stored : List.of(bytes, gzip(bytes))) {
        DataTable table = DataTable.read(Files.write(folder.resolve("t"), stored));
        assertThat(table.names()).containsExactly("a", "größe", "y");
        assertColumns(table);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,1200.25,1\n0,2,0\n-3,0,1",
        "Title\n1,5;1200,25;1\n0;2;0\n-3;0;1",
        "1 1:1.5 2:1200.25\n0 2:2 # note\n\n+1 qid:3 1:-3\n",
        "1 1:1200.25 0:1.5\r\n0\t1:2\r\n1 0:-3\r\n",
        "%%MatrixMarket matrix array real general\n% note\n3 3\n1.5\n0\n-3\n1.20025D3\n2\n0\n1\n0\n1",
        "%%MatrixMarket matrix coordinate real general\n3 3 6\n3 3 1\n1 1 1.5\n3 1 -3\n1 2 1200.25\n2 2 2\n1 3 1"
      })
  void formatsWithoutNames(String text) throws IOException {
    assertColumns(read(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",0,1,2~0,1.5,1200.25,1~1,0,2,0~2,-3,0,1|0 1 2",
        ",0,1,y~8,1.5,1200.25,1~3,0,2,0~5,-3,0,1|0 1 y",
        ",2019,2020,2021~0,1.5,1200.25,1~1,0,2,0~2,-3,0,1|2019 2020 2021",
        "0,1,y~1.5,1200.25,1~0,2,0~-3,0,1|0 1 y"
      })
  void pandasNumbersItsColumns(String text, String names) throws IOException {
    DataTable table = read(text.replace('~', '\n'));
    assertThat(table.names()).containsExactly(names.split(" "));
    assertColumns(table);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",a,b\n0,True,False\n1,False,False\n2,True,True",
        "\"a\" \"b\"\n\"1\" TRUE FALSE\n\"2\" FALSE FALSE\n\"3\" TRUE TRUE",
        "guess;true\ntrue;0\nfalse;0\ntrue;1",
        "a,b\nTrue,False\nFalse,False\nTrue,True",
        "True,False\nFalse,False\nTrue,True"
      })
  void logicalValuesAreOneAndZero(String text) throws IOException {
    assertThat(read(text).numbers(0)).containsExactly(1, 0, 1);
    assertThat(read(text).numbers(1)).containsExactly(0, 0, 1);
  }

  @Test
  void aStatedHeaderMayLackTheColumnOfRowNames() throws IOException {
    Path file =
        Files.writeString(folder.resolve("t"), "a b y\n1 1.5 1200.25 1\n2 0 2 0\n3 -3 0 1\n");
    assertColumns(DataTable.read(file, Dialect.detected().withHeader(true)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x\ttime\ty\n1\t12:30\t2\n4\t13:00\t8",
        "1\t12:30\t2\n4\t9:05\t8",
        "1\t12:30\t12:45\t2\n4\t13:00\t13:30\t8",
        "x\tstart\tend\n1\t12:30\t12:45\n4\t13:00\t13:30"
      })
  void aTimeOfDayIsNoLibsvmPair(String text) throws IOException {
    assertThat(read(text).numbers(0)).containsExactly(1, 4);
    assertThat(read(text).omitsZeroColumns()).isFalse();
    assertThat(read("1 12:30 13:45\n4 10:15").numbers(11)).containsExactly(30, 0);
  }

  @Test
  void sciPysUnsignedIntegersAreRead() throws IOException {
    assertThat(
            read("%%MatrixMarket matrix coordinate unsigned-integer general\n%\n2 1 1\n2 1 7")
                .numbers(0))
        .containsExactly(0, 7);
  }

  @Test
  void symmetricMatricesAreMirrored() throws IOException {
    assertThat(read("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3").numbers(1))
        .containsExactly(2, 3);
    assertThat(read("%%MatrixMarket matrix array real skew-symmetric\n2 2\n4").numbers(1))
        .containsExactly(-4, 0);
    assertThat(read("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1").numbers(1))
        .containsExactly(1, 0);
  }

  @Test
  void sparseFilesStaySparse() throws IOException {
    assertThat(ColumnMatrix.required(read("1 5:1\n-1 100000:2").matrixWithout(100_000)).size())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,b~1,2~~3,x | line 4, column 2: 'x' is not a number
          a,b~1,2~3, ~4,5 | line 3, column 2: the cell is empty
          a,b~1,2~NaN,3 | line 3, column 1: 'NaN' is not a number
          a,b~1,2~1d,3 | line 3, column 1: '1d' is not a number
          a,b~1,2~1e999,3 | line 3, column 1: '1e999' is not finite
          a,b~1,2~1,2~3,4,5 | line 4, column 3: the row has 3 cells
          a,b~1,2~"3,4~5,6 | line 3: a quotation mark is never closed
          a,b~#DIV/0!,2~3,4 | line 2, column 1
          a,b~1,2~#x,2~3,4 | line 3, column 1
          a,b~1,2,3~4,5,6 | line 1 has 2 names, but the rows have 3 cells
          NA,NA~1,2~3,4 | line 1, column 1
          1,2,~1,2,3~4,5,6 | line 1, column 3: the cell is empty
          x,2020~1,2~3,4 | --header yes
          0,1,2,3~4,5,6,7 | line 1 is ambiguous
          0,1,2~1.5,2,1~2.5,1,4 | say --header yes or no
          0,1~1.5,2~2.5,1 | say --header yes or no
          a b~1 2 3~2 5 6 | names the rows, say --header yes
          a;b~1.234;2~3;4 | line 2, column 1: '1.234' is ambiguous
          a;b~1,5;2~3.5;4 | line 3, column 1: '3.5' is not a number with the decimal mark of '1,5'
          a,b | no rows of numbers
          ~ | empty
          1 1:2~1 1:3 2:x | line 2, column 3: '2:x'
          1 1:2~1 2:3 2:4 | line 2, column 3: '2:4' repeats an index
          1 1:2~1:3 2:4 | line 2, column 1: the label is missing
          1 2000000000:1 | too large
          %%MatrixMarket matrix array complex general~1 1~1 0 | only real
          %%MatrixMarket matrix array real general~2 1~1 | ends before
          %%MatrixMarket matrix array real general~1 1~1~2 | line 4: there are more entries
          %%MatrixMarket matrix coordinate real general~2 2 1~1 3 1 | line 3, column 2
          %%MatrixMarket matrix coordinate real symmetric~2 2 2~1 2 1~2 1 1 | one triangle
          """)
  void faultsAreNamedWithTheirPlace(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')).matrixWithout())
        .isInstanceOf(FileException.class)
        .hasMessageStartingWith(folder.toString())
        .hasMessageContaining(message);
  }

  @Test
  void aCutGzipStreamIsRefused() throws IOException {
    byte[] packed = gzip((CLEAN + "1,2,3\n".repeat(100_000)).getBytes(StandardCharsets.UTF_8));
    Path file = Files.write(folder.resolve("t.gz"), Arrays.copyOf(packed, packed.length - 20));
    assertThatThrownBy(() -> DataTable.read(file)).hasMessageContaining("cut short");
  }

  @Test
  void aDialectSettlesAmbiguity() throws IOException {
    Path file = Files.writeString(folder.resolve("t"), "400;500\n1.234;2\n");
    Dialect named = Dialect.detected().withHeader(true);
    assertThat(DataTable.read(file, named.withDecimalComma(true)).numbers(0)).containsExactly(1234);
    assertThat(DataTable.read(file, named.withDecimalComma(false)).numbers(0))
        .containsExactly(1.234);
  }

  @ParameterizedTest
  @CsvSource({"1,0", "1,-1", "10,9", "yes,no", "TRUE,FALSE", "malignant,benign"})
  void classesMayBeNumbersOrWords(String positive, String negative) throws IOException {
    Classes classes = read("x,y\n1,%s\n2,%s\n3,%1$s".formatted(positive, negative)).classes(1);
    assertThat(classes.labels()).containsExactly(1, -1, 1);
    assertThat(classes.withPositive(negative).labels()).containsExactly(-1, 1, -1);
  }

  @Test
  void classesMustBeTwo() {
    assertThatThrownBy(() -> read("x,y\n1,a\n2,b\n3,c").classes(1))
        .hasMessageContaining("line 4, column 2: 'c' is a third class");
    assertThatThrownBy(() -> read("x,y\n1,a\n2,NA\n3,a").classes(1))
        .hasMessageContaining("line 3, column 2: the class is missing");
    assertThatThrownBy(() -> read("x,y\n1,a\n2,a").classes(1))
        .hasMessageContaining("two are needed");
  }

  @Test
  void columnsAreFoundByNameOrNumberAndTextCanBeLeftOut() throws IOException {
    DataTable table = read("id,Y,x,x\nann,1,2,3\nbob,4,5,6");
    assertThat(table.indexOf("y")).isEqualTo(1);
    assertThat(table.indexOf("4")).isEqualTo(3);
    assertThat(table.matrixWithout(0, 1).columns()).isEqualTo(2);
    assertThatThrownBy(() -> table.indexOf("x")).hasMessageContaining("several");
    assertThatThrownBy(() -> table.indexOf("z")).hasMessageContaining("id, Y, x, x");
  }

  @Property(seed = "22", tries = 100)
  void everyDoubleComesBackExactly(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int width, @ForAll boolean european)
      throws IOException {
    Random random = new Random(seed);
    double[] values =
        DoubleStream.generate(() -> random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20))
            .limit(3)
            .toArray();
    String text =
        Arrays.stream(values)
            .mapToObj(v -> String.join(",", Collections.nCopies(width, "" + v)))
            .collect(Collectors.joining("\n"));
    Path file = Files.createTempFile("table", ".csv");
    try {
      Files.writeString(
          file, european && width > 1 ? text.replace(',', ';').replace('.', ',') : text);
      assertThat(DataTable.read(file).numbers(width - 1)).isEqualTo(values);
    } finally {
      Files.delete(file);
    }
  }

  private DataTable read(String text) throws IOException {
    return DataTable.read(Files.writeString(folder.resolve("t"), text));
  }

  private static void assertColumns(DataTable table) {
    assertThat(table.names()).hasSize(3);
    ColumnMatrix features = ColumnMatrix.required(table.matrixWithout(2));
    assertThat(new double[][] {features.column(0), features.column(1), table.numbers(2)})
        .isDeepEqualTo(COLUMNS);
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
