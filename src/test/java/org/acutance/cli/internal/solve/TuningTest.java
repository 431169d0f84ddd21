package org.acutance.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.acutance.SharedData;
import org.acutance.cli.internal.Workbench;
import org.acutance.cli.internal.Workbench.Ended;
import org.acutance.experiment.internal.Sheet;
import org.acutance.optim.Oracle;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code solve} offers to someone who does not know mu, and {@code predict}. */
class TuningTest {
  /** Orthogonal columns of length 2 and mean 0, with y = 10 + 3a - 0.25b. */
  private static final String ORTHOGONAL = "a,=b,y\n1,1,12.75\n1,-1,13.25\n-1,1,6.75\n-1,-1,7.25\n";

  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    bench = new Workbench(folder);
    write("t.csv", ORTHOGONAL);
  }

  @Test
  void aPathFollowsTheClosedForm() throws IOException {
    bench.run("solve lasso @t.csv --intercept --mu 2 --path @p.csv -o @x.csv").succeeded();
    assertThat(numbers("x.csv", "coefficient"))
        .containsExactly(new double[] {2.5, 0, 10}, within(1e-6));
    double[] mus = numbers("p.csv", "mu");
    assertThat(mus).hasSize(100);
    assertThat(numbers("p.csv", "a"))
        .containsExactly(Arrays.stream(mus).map(mu -> 3 - mu / 4).toArray(), within(1e-5));
    assertThat(numbers("p.csv", "'=b"))
        .containsExactly(
            Arrays.stream(mus).map(mu -> Math.min(0, mu / 4 - 0.25)).toArray(), within(1e-5));
    assertThat(Files.exists(bench.path("p.png"))).isEqualTo(Sheet.canDrawText());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lasso --ignore class",
        "l0l2 --ignore class",
        "student-t --ignore class",
        "logistic --ignore y",
        "logistic --ignore y --penalty l0"
      })
  void crossValidationWritesTheFitAtTheWeightOfLeastError(String problem) throws IOException {
    Oracle data = new Oracle(1, 80, 3);
    StringBuilder table = new StringBuilder("a,b,c,y,class\n");
    for (int i = 0; i < 80; i++) {
      double y = data.a[i][0] + data.b[i];
      table.append(
          "%s,%s,%s,%s,%s\n".formatted(data.a[i][0], data.a[i][1], data.a[i][2], y, y > 0));
    }
    write("d.csv", table.toString());
    String line = "solve " + problem + " @d.csv --intercept --standardize ";
    bench.run(line + "--cv 3 --seed 5 --path @p.csv -o @x.csv --report @r.json").succeeded();
    double[] errors = numbers("p.csv", "cvError");
    String mu = bench.json("r.json").getAsJsonObject("settings").get("mu").getAsString();
    int chosen = Arrays.stream(numbers("p.csv", "mu")).boxed().toList().indexOf(Double.valueOf(mu));
    assertThat(errors[chosen])
        .isCloseTo(Arrays.stream(errors).min().orElseThrow(), withinPercentage(1e-6))
        .isLessThan(errors[0]);
    bench.run(line + "--mu " + mu + " -o @y.csv").succeeded();
    assertThat(numbers("x.csv", "coefficient"))
        .containsExactly(numbers("y.csv", "coefficient"), within(1e-4));
  }

  @Test
  void weightsAndAFeatureLimitGiveTheClosedForm() throws IOException {
    write("w.csv", "a,y,w\n1,1,3\n1,5,1\n1,100,0\n");
    bench.run("solve lasso @w.csv --weights w --mu 0 -o @x.csv").succeeded();
    assertThat(numbers("x.csv", "coefficient")).containsExactly(new double[] {2}, within(1e-6));
    bench.run("solve lasso @t.csv --features 1 --intercept -o @y.csv").succeeded();
    assertThat(numbers("y.csv", "coefficient"))
        .containsExactly(new double[] {3, 0, 10}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "l0l2 --mu 1, true",
    "lasso --features 1, true",
    "l0l2 --mu 0, false",
    "lasso, false"
  })
  void theSearchIsCreditedWhereItChoseTheFeatures(String problem, boolean searched) {
    String summary = bench.run("solve " + problem + " @t.csv -o @x.csv").succeeded().out();
    assertThat(summary.contains("subset search")).isEqualTo(searched);
  }

  @Test
  void aLastColumnOfTextPointsToTheFlagForTheResponse() throws IOException {
    write("n.csv", "a,y,note\n1,2,fine\n2,4,late\n");
    bench.run("solve lasso @n.csv -o @x.csv").failed(1, "--target");
  }

  @Test
  void predictMatchesColumnsByNameAndScoresItself() throws IOException {
    bench.run("solve lasso @t.csv --mu 0 --intercept -o @m.csv").succeeded();
    write("n.csv", "y,id,=b,a\n16,ann,4,2\n9,bob,0,0\n");
    Ended scored = bench.run("predict @m.csv @n.csv -o @p.csv").succeeded();
    assertThat(numbers("p.csv", "prediction")).containsExactly(new double[] {15, 10}, within(1e-6));
    assertThat(scored.out()).containsPattern("rmse +1\\R");
    write("n.csv", "=b,a\n4,2\n");
    assertThat(bench.run("predict @m.csv @n.csv -o @q.csv").succeeded().out())
        .doesNotContain("rmse");
    write("n.csv", "=b,a,y\n4,2,NA\n0,0,9\n");
    assertThat(bench.run("predict @m.csv @n.csv -o @r.csv").succeeded().err())
        .contains("not scored");
    write("n.csv", "a,y\n4,2\n");
    bench.run("predict @m.csv @n.csv -o @s.csv").failed(1, "n.csv", "no column");
    bench.run("predict @t.csv @t.csv -o @s.csv").failed(1, "t.csv", "not a model");
    bench.run("predict @m.csv @t.csv -o @m.csv --overwrite").failed(2, "never replaced");
  }

  @ParameterizedTest
  @CsvSource({"ill,well,' --positive ill',ill well", "+1,-1,'',1 -1"})
  void predictKnowsTheClassesAndTheScalingOfRows(
      String often, String seldom, String flag, String expected) throws IOException {
    write(
        "c.svm",
        (often + " 1:2\n").repeat(3) + seldom + " 1:2\n" + seldom + " 5:1\n" + often + " 5:1\n");
    bench.run("solve logistic @c.svm --mu 0 --normalize-rows -o @m.csv" + flag).succeeded();
    write("n.svm", often + " 1:7\n" + often + " 1:-7\n");
    assertThat(bench.run("predict @m.csv @n.svm -o @p.csv").succeeded().out())
        .containsPattern("accuracy +0.5");
    assertThat(bench.column("p.csv", "prediction")).containsExactly(expected.split(" "));
    assertThat(numbers("p.csv", "probability"))
        .containsExactly(new double[] {0.75, 0.25}, within(1e-5));
    Files.delete(bench.path("m.csv.model.json"));
    assertThat(bench.run("predict @m.csv @n.svm -o @q.csv").err()).contains("--problem");
    bench.run("predict @m.csv @n.svm -o @r.csv --problem logistic --normalize-rows").succeeded();
    assertThat(numbers("r.csv", "probability")).isEqualTo(numbers("p.csv", "probability"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Feature;Coefficient;\r\n=b;-0,25;\r\n a ;3;\r\n;;\r\n",
        "feature\tcoefficient\na\t3\n'=b\t-0.25"
      })
  void aModelMayBeSavedAgainByASpreadsheet(String text) throws IOException {
    write("m.csv", text);
    bench.run("predict @m.csv @t.csv --problem lasso -o @p.csv").succeeded();
    assertThat(numbers("p.csv", "prediction")).containsExactly(2.75, 3.25, -3.25, -2.75);
  }

  @Test
  void numberedColumnsThatMayHaveMovedAreRefused() throws IOException {
    write("u.csv", "2,1,0\n4,2,0\n");
    bench.run("solve lasso @u.csv --target 1 --mu 0 -o @m.csv").succeeded();
    write("n.csv", "1,0\n2,0\n");
    bench.run("predict @m.csv @n.csv -o @p.csv").failed(1, "no column '3'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lasso --cv 1|2|cv must be 2 or more",
        "lasso --cv 5|2|5 folds need as many rows",
        "lasso --cv 2 --mu 1|2|takes no --mu",
        "lasso --seed 2|2|--cv",
        "l0l2 --features 1 --path @p.csv|2|takes no --path",
        "l0l2 --features 0|2|features must be",
        "lasso --penalty l0|2|takes no --penalty",
        "lasso --weights a|1|row 3 is negative",
        "lasso --weights y --target y|2|its own weights",
        "lasso --path @x.csv|2|two outputs"
      })
  void mistakesGetOneLineAndWriteNothing(String line, int code, String words) throws IOException {
    bench.run("solve " + line + " @t.csv -o @x.csv").failed(code, words);
    assertThat(bench.files("")).containsExactly("t.csv");
  }

  @Test
  void theHardTablesReachTheirObjectives() throws IOException {
    Path tables = SharedData.path("cases/tables");
    List<String> rows = Files.readAllLines(tables.resolve("expected.tsv"));
    assertThat(rows).hasSizeGreaterThan(1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t");
      String file = tables.resolve(cells[0]).toString().replace(' ', '~');
      bench
          .run(
              "solve %s %s %s -o @x.csv --report @r.json --overwrite"
                  .formatted(cells[1], file, cells[2]))
          .succeeded();
      double objective =
          bench
              .json("r.json")
              .getAsJsonArray("runs")
              .get(0)
              .getAsJsonObject()
              .get("objective")
              .getAsDouble();
      double expected = Double.parseDouble(cells[3]);
      assertThat(objective).as(row).isCloseTo(expected, within(1e-5 * expected + 1e-12));
    }
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(bench.path(name), text);
  }

  private double[] numbers(String file, String column) throws IOException {
    return bench.column(file, column).stream().mapToDouble(Double::parseDouble).toArray();
  }
}
