package org.acutance.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.report.internal.Table;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Times {@code deblur --estimate} against the same restoration with its blur given. */
final class EstimateBenchmark {
  private static final int SIDE = 1024;
  private static final String HEAP = "2g";

  private final Table table = new Table(List.of("picture", "seconds", "overKnownBlur"));

  private EstimateBenchmark() {}

  static Table measure() throws IOException, InterruptedException {
    EstimateBenchmark benchmark = new EstimateBenchmark();
    benchmark.addRow("gray TIFF", Samples.picture(SIDE, 1));
    benchmark.addRow("colour JPEG", Samples.colourJpeg(new Grid(SIDE, SIDE, 1)));
    return benchmark.table;
  }

  private void addRow(String name, Path input) throws IOException, InterruptedException {
    double[] seconds = new double[Deblur.REPEATS];
    double[] ratios = new double[Deblur.REPEATS];
    for (int i = 0; i < Deblur.REPEATS; i++) {
      seconds[i] = new Deblur(input, List.of("--estimate"), HEAP).seconds();
      ratios[i] = seconds[i] / new Deblur(input, Samples.BLUR, HEAP).seconds();
    }
    table.addRow(name, new Median().evaluate(seconds), new Median().evaluate(ratios));
  }
}
