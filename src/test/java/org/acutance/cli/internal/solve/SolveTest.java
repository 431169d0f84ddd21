package org.acutance.cli.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.acutance.SharedData;
import org.acutance.cli.Main;
import org.acutance.cli.internal.Workbench;
import org.acutance.cli.internal.Workbench.Ended;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveTest {
  /** Orthogonal columns of length 2 and mean 0, with y = 10 + 3a - 0.25b. */
  private static final String ORTHOGONAL = "a,b,y\n1,1,12.75\n1,-1,13.25\n-1,1,6.75\n-1,-1,7.25\n";

  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) throws IOException {
    bench = new Workbench(folder);
    write("t.csv", ORTHOGONAL);
  }

  @ParameterizedTest
  @CsvSource({
    "lasso --mu 2,2.5,0",
    "lasso --mu 0,3,-0.25",
    "lasso --mu 0 --nonnegative,3,0",
    "lasso --mu 0 --mu2 2,1.5,-0.125",
    "lasso --mu 2 --solver admm,2.5,0",
    "l0l2 --mu 0.2,3,0",
    "l0l2 --mu 0.1,3,-0.25",
    "student-t --mu 0.01,3,-0.25"
  })
  void orthogonalColumnsGiveTheClosedForm(String problem, double a, double b) throws IOException {
    bench.run("solve " + problem + " @t.csv --intercept --tol 1e-10 -o @x.csv").succeeded();
    assertThat(bench.column("x.csv", "feature")).containsExactly("a", "b", "intercept");
    assertThat(coefficients()).containsExactly(new double[] {a, b, 10}, within(1e-6));
  }

  @Test
  void theSummaryAndReportHoldTheObjectiveAndTheGap() throws IOException {
    Ended ended =
        bench.run("solve lasso @t.csv --mu 2 --intercept -o @x.csv --report @r.json").succeeded();
    assertThat(ended.out()).contains("4 rows, 2 features, response 'y'", "duality gap");
    assertThat(run().get("status").getAsString()).isEqualTo("converged");
    assertThat(run().get("objective").getAsDouble()).isCloseTo(5.625, within(1e-9));
    assertThat(run().get("dualityGap").getAsDouble()).isBetween(0.0, 1e-6);
    assertThat(run().get("nonzeros").getAsInt()).isOne();
  }

  @Test
  void theDefaultWeightIsAHundredthOfTheLeastThatGivesZero() {
    assertThat(bench.run("solve lasso @t.csv --intercept -o @x.csv").succeeded().out())
        .contains("mu 0.12,");
  }

  @Test
  void aSpreadsheetsTableGivesTheSameFileAsACleanOne() throws IOException {
    String saved =
        "\ufeffTrial 4;;\n;;\n" + ORTHOGONAL.replace(',', ';').replace('.', ',') + ";;\n";
    Files.write(
        bench.path("s.csv"), saved.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16LE));
    bench.run("solve lasso @t.csv -o @x.csv").succeeded();
    bench.run("solve lasso @s.csv -o @y.csv").succeeded();
    assertThat(bench.path("y.csv")).hasSameTextualContentAs(bench.path("x.csv"));
  }

  @Test
  void columnsAreChosenByNameAndNamesStayText() throws IOException {
    write("u.csv", "y,id,=a\n2,p,1\n4,q,2\n");
    bench
        .run("solve lasso @u.csv --target y -o @x.csv")
        .failed(1, "u.csv", "line 2, column 2", "--ignore");
    bench.run("solve lasso @u.csv --target y --ignore id --mu 0 -o @x.csv").succeeded();
    assertThat(bench.column("x.csv", "feature")).containsExactly("'=a");
    assertThat(coefficients()).containsExactly(new double[] {2}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "1,0,'',1",
    "+1,-1,'',1",
    "yes,no,'',1",
    "ill,well,'',-1",
    "ill,well,' --positive ill',1"
  })
  void labelsMayBeNumbersOrWords(String often, String seldom, String flag, int sign)
      throws IOException {
    write("c.txt", (often + " 2:1\n").repeat(3) + seldom + " 2:1\n");
    bench.run("solve logistic @c.txt --mu 0 --tol 1e-9 -o @x.csv" + flag).succeeded();
    assertThat(bench.column("x.csv", "feature")).containsExactly("1", "2");
    assertThat(coefficients()).containsExactly(new double[] {0, sign * Math.log(3)}, within(1e-6));
  }

  @Test
  void separableClassesWithNoPenaltyAreNotCalledSolved() throws IOException {
    write("c.csv", "a,y\n1,yes\n2,yes\n-1,no\n");
    bench.run("solve logistic @c.csv --mu 0 -o @x.csv").failed(3, "separable", "--mu");
  }

  @ParameterizedTest
  @CsvSource({"1e100,1", "1e-200,1", "1,1e100", "1e100,1e100", "1e-200,1e-200", "1,1e-200"})
  void extremeUnitsAndIdleColumnsKeepTheFit(double feature, double response) throws IOException {
    StringBuilder table = new StringBuilder("zero,constant,a,twin,y\n");
    for (int i = 1; i <= 6; i++) {
      table.append("0,%s,%s,%2$s,%s\n".formatted(feature, i * feature, (5 + 2 * i) * response));
    }
    write("e.csv", table.toString());
    for (String problem : List.of("lasso", "l0l2")) {
      bench
          .run("solve " + problem + " @e.csv --mu 0 --intercept --overwrite -o @x.csv")
          .succeeded();
      double[] x = coefficients();
      assertThat(x[0]).isZero();
      assertThat((x[2] + x[3]) * feature / response).isCloseTo(2, within(1e-6));
      assertThat((x[1] * feature + x[4]) / response).isCloseTo(5, within(1e-6));
    }
  }

  @Test
  void aBoxProgramTakesBoundsFromFlagsOrColumns() throws IOException {
    write("q.mtx", "%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 2\n2 1 1\n2 2 2\n");
    write("c.txt", "-8\n-3\n");
    bench.run("solve box-qp @q.mtx --response @c.txt --upper 2 -o @x.csv").succeeded();
    assertThat(coefficients()).containsExactly(new double[] {2, 0.5}, within(1e-6));
    write("q.csv", "p,q,c,lower,upper\n2,1,-8,0,inf\n1,2,-3,0,1\n");
    bench.run("solve box-qp @q.csv -o @x.csv --overwrite").succeeded();
    assertThat(coefficients()).containsExactly(new double[] {4, 0}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ridge @t.csv|2|one of lasso",
        "lasso @t.csv --mu -1|2|mu must be",
        "lasso @t.csv --nu 1|2|takes no --nu",
        "lasso @t.csv --solver best|2|unknown solver",
        "lasso @t.csv --target z|2|no column 'z'",
        "l0l2 @t.csv --solver admm|2|use gcnm",
        "box-qp @t.csv --lower 1 --upper 0|2|no number lies",
        "lasso @t.csv --report @t.csv --overwrite|2|never replaced",
        "lasso @none.csv|1|none.csv",
        "logistic @t.csv|1|third class",
        "box-qp @t.csv|1|must be square"
      })
  void mistakesGetOneLineAndWriteNothing(String line, int code, String words) throws IOException {
    bench.run("solve " + line + " -o @x.csv").failed(code, words);
    assertThat(bench.files("")).containsExactly("t.csv");
    assertThat(bench.path("t.csv")).hasContent(ORTHOGONAL);
  }

  @Test
  void aLimitIsReportedAndAResultIsNotReplaced() throws IOException {
    bench.run("solve lasso @t.csv --max-iterations 0 -o @x.csv").failed(3, "iteration-limit");
    bench.run("solve lasso @t.csv -o @x.csv").failed(1, "already exists");
    assertThat(coefficients()).containsExactly(0, 0);
  }

  @Test
  void news20FitsInHalfAGigabyte() throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Xmx512m", "-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(
        List.of("solve logistic --mu 1e-4 --normalize-rows -o x.csv --report r.json".split(" ")));
    command.add(
        SharedData.path("data/regression/news20-1to10-vs-11to20.gz").toAbsolutePath().toString());
    Process process =
        new ProcessBuilder(command)
            .directory(bench.folder().toFile())
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    assertThat(run().get("objective").getAsDouble()).isCloseTo(0.316054913, withinPercentage(1e-4));
    assertThat(coefficients()).hasSize(62_061);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(bench.path(name), text);
  }

  private double[] coefficients() throws IOException {
    return bench.column("x.csv", "coefficient").stream().mapToDouble(Double::parseDouble).toArray();
  }

  private JsonObject run() throws IOException {
    return bench.json("r.json").getAsJsonArray("runs").get(0).getAsJsonObject();
  }
}
