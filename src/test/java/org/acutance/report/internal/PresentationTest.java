package org.acutance.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PresentationTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+a", "-a.png", "@SUM(A1)", "\t=1", " =HYPERLINK(\"x\",\"y\")"})
  void aFormulaStaysTextInCsvAndANumberStaysANumber(String name) throws IOException {
    String csv = new Table(List.of("name", "value")).addRow(name, -1.5).toCsv();
    assertThat(CSVFormat.RFC4180.parse(new StringReader(csv)).getRecords().get(1).toList())
        .containsExactly("'" + name, "-1.5");
  }

  @Test
  void jsonHoldsPathsAsTextAndHasNoInfinity() {
    assertThat(Json.of(List.of(Path.of("a"), Double.POSITIVE_INFINITY, 2)))
        .isEqualToIgnoringWhitespace("[\"a\", null, 2]");
  }

  @ParameterizedTest
  @CsvSource({
    "28.6, 28.6, 28.60",
    "0, 0, 0",
    "123456.7, 123457, 123457",
    "-3.1e-7, -3.1e-7, -3.100e-7",
    "0.99996, 1, 1.000",
    "100, 100, 100.0"
  })
  void numbersAreRoundedForReading(double value, String brief, String padded) {
    assertThat(Numbers.significant(value, 4)).isEqualTo(brief);
    assertThat(Numbers.padded(value, 4)).isEqualTo(padded);
  }
}
