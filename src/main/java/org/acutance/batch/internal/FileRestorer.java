package org.acutance.batch.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.io.ImageOutput;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.internal.FileFormat;
import org.acutance.io.internal.InputFile;
import org.acutance.io.internal.TooLargeException;
import org.acutance.options.internal.Recipe;
import org.acutance.report.internal.Quality;
import org.acutance.report.internal.Reference;
import org.acutance.report.internal.Report;
import org.acutance.report.internal.Totals;
import org.acutance.restore.Monitor;
import org.acutance.restore.Point;
import org.acutance.restore.Run;
import org.acutance.restore.internal.ImageRestorer;
import org.acutance.restore.internal.tiling.Memory;
import org.jspecify.annotations.Nullable;

/** Restores files one after another, and keeps its FFT plans between them. For one thread. */
public final class FileRestorer {
  /** Turns the samples of an open input into those of the outputs. */
  public interface Engine {
    /** Returns one entry per solve. */
    List<Run> restore(
        ImageSource source,
        ImageSink result,
        @Nullable ImageSink residual,
        Memory memory,
        Monitor monitor);
  }

  private final Recipe recipe;
  private final long heap;
  private final Supplier<Engine> engines;
  private @Nullable Engine engine;

  /** A restorer that solves in this process, within so many bytes of heap. */
  public FileRestorer(Recipe recipe, long heap) {
    this(recipe, heap, () -> new ImageRestorer(recipe.psf(), recipe.settings())::restore);
  }

  /** A restorer whose solves are an engine's. It takes a new engine after each failure. */
  public FileRestorer(Recipe recipe, long heap, Supplier<Engine> engines) {
    this.recipe = recipe;
    this.heap = heap;
    this.engines = engines;
  }

  /** Does a job. Whatever goes wrong is in the outcome. */
  public Outcome restore(Job job, Runner.Listener listener) {
    try {
      return attempt(job, listener);
    } catch (RuntimeException | OutOfMemoryError e) {
      forgetPlans();
      return Outcome.failed(job, e);
    }
  }

  /** Does a job, and throws what goes wrong. */
  public Outcome attempt(Job job, Runner.Listener listener) {
    long startNanos = System.nanoTime();
    try (InputFile input = InputFile.open(job.input(), job.series())) {
      return restore(job, input, startNanos, listener);
    }
  }

  /**
   * Does a job beside others. It is left undone if the image does not suit, or if memory ran out,
   * which may be the others' doing.
   */
  Optional<Outcome> restoreIf(Predicate<ImageInfo> suits, Job job, Runner.Listener listener) {
    long startNanos = System.nanoTime();
    try (InputFile input = InputFile.open(job.input(), job.series())) {
      return suits.test(input.info())
          ? Optional.of(restore(job, input, startNanos, listener))
          : Optional.empty();
    } catch (RuntimeException | OutOfMemoryError e) {
      forgetPlans();
      boolean memory = e instanceof OutOfMemoryError || e.getCause() instanceof TooLargeException;
      return memory ? Optional.empty() : Optional.of(Outcome.failed(job, e));
    }
  }

  /** After a failure the workspaces may be half built, and their memory may be needed. */
  private void forgetPlans() {
    engine = null;
  }

  /** The engine for the recipe's own blur. */
  private Engine engine() {
    engine = engine == null ? engines.get() : engine;
    return engine;
  }

  private Outcome restore(Job job, InputFile input, long startNanos, Runner.Listener listener) {
    Notices notices = new Notices(message -> listener.notice(job, message));
    input.notices().forEach(notices);
    if (job.psf() != null) {
      AtomicFile.check(job.psf(), job.overwrite());
    }
    ImageInfo stored = recipe.outputInfo(input.info(), job.output());
    ImageInfo floats = input.info().toBuilder().sampleType(SampleType.FLOAT32).build();
    try (InputFile sharp =
            job.reference() == null ? null : InputFile.open(job.reference(), job.series());
        ImageOutput output = ImageFiles.create(job.output(), stored, job.overwrite());
        ImageOutput residual =
            job.residual() == null
                ? null
                : ImageFiles.create(job.residual(), floats, job.overwrite());
        PointFile table =
            job.points() == null
                ? null
                : new PointFile(job.points(), input.info(), job.overwrite())) {
      // Scoring the input first also finds a wrong or damaged reference before the work starts.
      Reference reference = sharp == null ? null : Reference.of(sharp, recipe);
      Quality before = reference == null ? null : reference.score(input);
      Memory memory = memoryBeside(input, sharp, job.output());
      LongAdder found = new LongAdder();
      Monitor monitor =
          notices.monitor(share -> listener.progress(job, share), keeper(found, table));
      Blurred blurred = new Blurred(recipe, input, monitor);
      List<Run> runs =
          blurred.engine(this::engine).restore(input, output, residual, memory, blurred.monitor());
      commitExtras(job, residual, table, blurred);
      // The output comes last, because a resumed batch takes it as proof that the job is done.
      long clipped = output.commit();
      double seconds = (System.nanoTime() - startNanos) * 1e-9;
      notices.clipped(clipped, stored, job.output());
      Totals totals = Totals.of(runs);
      if (totals.stoppedShort() > 0) {
        notices.accept(shortfall(totals));
      }
      double peak = reference == null ? Double.NaN : reference.peak();
      List<Map<String, Object>> entries = new ArrayList<>();
      Quality quality = record(job, runs, reference, entries);
      return new Outcome(
          job,
          new Outcome.Result(
              totals,
              seconds,
              clipped,
              found.sum(),
              quality,
              before,
              peak,
              recipe.blur().describeOptics(input.info()),
              blurred.found(job),
              notices.lines(),
              entries),
          null);
    }
  }

  private static Consumer<List<Point>> keeper(LongAdder count, @Nullable PointFile table) {
    return points -> {
      count.add(points.size());
      if (table != null) {
        table.add(points);
      }
    };
  }

  private static void commitExtras(
      Job job, @Nullable ImageOutput residual, @Nullable PointFile table, Blurred blurred) {
    if (residual != null) {
      residual.commit();
    }
    if (table != null) {
      table.commit();
    }
    if (job.psf() != null) {
      ImageFiles.write(blurred.psfImage(), job.psf(), SampleType.FLOAT32, job.overwrite());
    }
  }

  /** Worked out and not measured, so that the same command always takes the same tiles. */
  private Memory memoryBeside(InputFile input, @Nullable InputFile sharp, Path output) {
    int copies =
        (input.isLoaded() ? 1 : 0)
            + (sharp != null && sharp.isLoaded() ? 1 : 0)
            + (FileFormat.of(output).codec().isWhole() ? 1 : 0);
    ImageInfo info = input.info();
    long samples = info.grid().voxels() * info.channels() * info.frames();
    return new Memory.Fixed(heap - copies * samples * Float.BYTES);
  }

  /** Adds an entry for each solve if the job asks for them, and scores the file as written. */
  private static @Nullable Quality record(
      Job job, List<Run> runs, @Nullable Reference reference, List<Map<String, Object>> entries) {
    List<Run> recorded = job.detailed() ? runs : List.of();
    if (reference == null) {
      recorded.forEach(run -> entries.add(Report.run(run, null)));
      return null;
    }
    try (ImageInput written = ImageFiles.open(job.output())) {
      Quality whole = reference.score(written);
      for (Run run : recorded) {
        entries.add(Report.run(run, runs.size() == 1 ? whole : reference.score(written, run)));
      }
      return whole;
    }
  }

  private static String shortfall(Totals totals) {
    return totals.solver()
        + " stopped short of its tolerance ("
        + totals.status().label()
        + ")"
        + (totals.solves() > 1
            ? " in " + totals.stoppedShort() + " of " + totals.solves() + " solves"
            : "")
        + "; the result was written";
  }
}
