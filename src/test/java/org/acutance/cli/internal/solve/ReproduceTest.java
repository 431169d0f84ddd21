package org.acutance.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.acutance.cli.internal.Workbench;
import org.acutance.experiment.internal.suites.Suite;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReproduceTest {
  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  @Test
  void everySuiteRunsToItsToleranceAndConvexSolversAgree() throws IOException {
    String out = bench.run("reproduce all --warm-up 0 --time-limit 600 -o @r").succeeded().out();
    assertThat(out).contains("singular: use grnm");
    for (String suite : Suite.NAMES) {
      assertThat(bench.files("r/" + suite))
          .contains("index.html", "report.json", "table.csv", "table.json", "traces.csv");
      assertThat(bench.column("r/" + suite + "/table.csv", "status"))
          .contains("converged")
          .isSubsetOf("converged", "refused");
    }
    assertAgreement("lasso", 5, 1e-4);
    assertAgreement("box-qp", 3, 1e-9);
    assertThat(numbers("r/box-qp", "iterations")).allMatch(steps -> steps >= 2);
    // The residual of 1e-8 is a hundredth of the smaller weight.
    assertAgreement("logistic", 6, 1e-3);
    assertThat(numbers("r/max-envelope", "error")).allMatch(error -> error < 1e-6);
    for (CSVRecord row : bench.csv("r/example-2d/table.csv")) {
      assertThat(Double.parseDouble(row.get("x1")) + Double.parseDouble(row.get("x2")))
          .isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void theSeedAloneFixesTheFigures() throws IOException {
    String line = "reproduce l0l2 --solver gcnm --warm-up 0 ";
    bench.run(line + "-o @a").succeeded();
    bench.run(line + "-o @b --threads 1").succeeded();
    bench.run(line + "-o @c --seed 2").succeeded();
    assertThat(bench.column("a/table.csv", "solver")).containsOnly("gcnm");
    assertThat(numbers("a", "objective"))
        .isEqualTo(numbers("b", "objective"))
        .doesNotContainAnyElementsOf(numbers("c", "objective"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"images", "l0l2"})
  void aTimeLimitShowsInTheTableAndTheExitCode(String suite) throws IOException {
    bench
        .run("reproduce " + suite + " --time-limit 1e-9 --warm-up 0 -o @r")
        .failed(3, "stopped short");
    assertThat(bench.column("r/table.csv", "status")).containsOnly("time-limit");
  }

  @Test
  void theUsersFilesReplaceTheRandomData() throws IOException {
    bench.picture("p.png", 1);
    bench.run("reproduce images @p.png --warm-up 0.01 -o @i").succeeded();
    assertThat(bench.column("i/table.csv", "picture")).hasSize(12).containsOnly("p.png");
    assertThat(bench.path("i/index.html")).content().contains("alt=\"blurred\"", "alt=\"pgm\"");
    Files.writeString(bench.path("t"), "1 1:5\n1 1:2\n1 1:1\n-1 1:3\n");
    bench.run("reproduce logistic @t --warm-up 0 -o @l").succeeded();
    double entropy = -0.75 * Math.log(0.75) - 0.25 * Math.log(0.25);
    assertThat(numbers("l", "objective")).hasSize(12).allMatch(v -> Math.abs(v - entropy) < 2e-4);
  }

  @Test
  void mistakesAreCaughtBeforeTheWork() throws IOException {
    bench.run("reproduce ridge -o @r").failed(2, "one of images");
    bench.run("reproduce lasso @t.csv -o @r").failed(2, "its own data");
    bench.run("reproduce all @t.csv -o @r").failed(2, "no files");
    bench.run("reproduce lasso --time-limit 0 -o @r").failed(2, "time-limit");
    bench.run("reproduce logistic @t.csv -o @r").failed(1, "t.csv");
    Files.writeString(bench.path("table.csv"), "mine");
    bench.run("reproduce lasso -o @").failed(1, "already exists");
    assertThat(bench.files("")).containsExactly("table.csv");
  }

  private void assertAgreement(String suite, int solvers, double share) throws IOException {
    List<String> cells = bench.column("r/" + suite + "/table.csv", "objective");
    for (int i = 0; i < cells.size(); i++) {
      double first = Double.parseDouble(cells.get(i - i % solvers));
      if (!cells.get(i).isEmpty()) {
        assertThat(Double.parseDouble(cells.get(i)))
            .as("%s, row %d", suite, i)
            .isCloseTo(first, within(share * Math.abs(first)));
      }
    }
  }

  private List<Double> numbers(String folder, String column) throws IOException {
    return bench.column(folder + "/table.csv", column).stream().map(Double::valueOf).toList();
  }
}
