package org.acutance.benchmark;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.basis.PatchDct;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner operations on a 1024x1024 picture with a 13x13 PSF and unknown borders. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class Operations {
  private final Random random = new Random(1);
  private final Volume kernel = new Volume(new Grid(13, 13, 1), random.doubles(169).toArray());
  private final Blur blur = Blur.of(kernel, new Grid(1024, 1024, 1), Boundary.UNKNOWN);
  private final PatchDct patches = new PatchDct(blur.scene());
  private final double[] ridge = Vectors.filled(blur.fft().frequencies(), 0.01);
  private final double[] x = random.doubles(blur.columns()).toArray();
  private final double[] out = new double[x.length];

  @Benchmark
  public void blur() {
    blur.apply(x, out);
  }

  @Benchmark
  public void normalOperator() {
    blur.applyNormal(null, ridge, x, out);
  }

  @Benchmark
  public void patchesThereAndBack() {
    patches.addEdited(x, null, (bands, guide, spare, start) -> {}, out);
  }

  @Benchmark
  public double dotProduct() {
    return Vectors.dot(x, out);
  }
}
