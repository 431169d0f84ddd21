package org.acutance.batch.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.acutance.io.FileException;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.internal.FileFormat;
import org.acutance.io.internal.Series;
import org.acutance.options.internal.UsageException;
import org.acutance.restore.Model;
import org.jspecify.annotations.Nullable;

/**
 * The jobs of a {@link Request}, with every name settled and checked before any work starts. Making
 * a plan changes nothing on disk.
 */
public final class Plan {
  private final Request request;
  private final boolean batch;
  private final List<String> notices;
  private final List<Job> jobs = new ArrayList<>();
  private final List<Job> pending = new ArrayList<>();

  /** The jobs that need no work, by their output: skipped, or known to fail. */
  private final Map<Path, Outcome> settled = new HashMap<>();

  private final @Nullable SummaryFile summary;

  private Plan(Request request) {
    this.request = request;
    Request.Outputs outputs = request.outputs();
    if (outputs.points() != null && request.recipe().settings().model() != Model.SPARSE) {
      throw new UsageException("only the sparse model finds points: add --model sparse");
    }
    List<Path> folders =
        Stream.of(outputs.path(), outputs.residual(), outputs.psf())
            .filter(Objects::nonNull)
            .toList();
    Inputs inputs = new Inputs(request.inputs(), request.recursive(), folders);
    Contents contents = new Contents(inputs.files());
    List<Inputs.Found> files = contents.files();
    notices = Stream.concat(inputs.notices().stream(), contents.notices().stream()).toList();
    batch = isBatch(outputs, inputs.searched() || files.size() > 1);
    List<List<Job>> all =
        (batch ? batchJobs(files) : List.of(singleJob(files.get(0).file())))
            .stream().map(contents::split).toList();
    summary = batch || outputs.summary() != null ? SummaryFile.of(outputs, request.shard()) : null;
    guard(all.stream().flatMap(List::stream).toList(), contents.parts());
    Shard shard = request.shard();
    for (int i = 0; i < all.size(); i++) {
      if (shard == null || shard.takes(i)) {
        for (Job job : all.get(i)) {
          add(job, files.get(i).failure());
        }
      }
    }
    if (summary != null) {
      summary.check();
    }
    if (writesReport() && outputs.report() != null) {
      AtomicFile.check(outputs.report(), outputs.overwrite());
    }
  }

  /**
   * Plans a request.
   *
   * @throws UsageException if an output would replace an input or another output
   * @throws FileException if the report or the summary cannot be written
   */
  public static Plan of(Request request) {
    return new Plan(request);
  }

  public Request request() {
    return request;
  }

  /** Whether the output is a folder. */
  public boolean isBatch() {
    return batch;
  }

  /** What the user should know about the choice of files. */
  public List<String> notices() {
    return notices;
  }

  /** The jobs that need work. */
  public List<Job> pending() {
    return Collections.unmodifiableList(pending);
  }

  public boolean isPending(Job job) {
    return !settled.containsKey(job.output());
  }

  /** Where the table of files goes, if there is one. */
  public @Nullable Path summary() {
    return summary == null ? null : summary.path();
  }

  /** Has the pending jobs done, and returns the outcomes of all jobs in the order of the inputs. */
  public List<Outcome> run(Runner runner, int threads, Runner.Listener listener) {
    Map<Path, Outcome> outcomes = Collections.synchronizedMap(new HashMap<>(settled));
    for (Job job : jobs) {
      if (!isPending(job)) {
        listener.finished(Objects.requireNonNull(settled.get(job.output())));
      }
    }
    removeAbandoned();
    runner.run(
        request.recipe(),
        pending(),
        threads,
        new Runner.Listener() {
          @Override
          public void progress(Job job, double share) {
            listener.progress(job, share);
          }

          @Override
          public void notice(Job job, String message) {
            listener.notice(job, message);
          }

          @Override
          public void finished(Outcome outcome) {
            outcomes.put(outcome.job().output(), outcome);
            listener.finished(outcome);
          }
        });
    return jobs.stream().map(job -> Objects.requireNonNull(outcomes.get(job.output()))).toList();
  }

  /** Writes the summary and the report. A single image that failed leaves no report. */
  public void writeRecords(List<Outcome> outcomes) {
    if (summary != null) {
      summary.write(outcomes);
    }
    Path report = request.outputs().report();
    if (report != null
        && writesReport()
        && (batch || outcomes.stream().anyMatch(one -> one.result() != null))) {
      AtomicFile.writeString(
          report, BatchReport.of(request, outcomes), request.outputs().overwrite());
    }
  }

  /** A resumed run with nothing left to do keeps the report of the run that did the work. */
  private boolean writesReport() {
    Path report = request.outputs().report();
    return report != null && !(pending.isEmpty() && (!batch || Files.exists(report)));
  }

  private boolean isBatch(Request.Outputs outputs, boolean several) {
    boolean imageName = FileFormat.find(outputs.path()).isPresent();
    if (outputs.namedAsFolder() || Files.isDirectory(outputs.path())) {
      return true;
    }
    if (imageName && outputs.format() != null) {
      throw new UsageException(
          "format is for a folder of outputs; " + outputs.path() + " states its own");
    }
    if (imageName && request.shard() != null) {
      throw new UsageException("a shard needs a folder as its output, not " + outputs.path());
    }
    if (imageName && several) {
      throw new UsageException(
          "several inputs need a folder as their output, not " + outputs.path());
    }
    return several
        || request.shard() != null
        || outputs.format() != null
        || !String.valueOf(outputs.path().getFileName()).contains(".");
  }

  private Job singleJob(Path input) {
    Path residual = request.outputs().residual();
    requireFloats(residual, "a residual has signed values");
    Path psf = request.outputs().psf();
    requireFloats(psf, "a PSF has fractions for values");
    Path points = request.outputs().points();
    if (points != null && !points.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new UsageException(points + ": the points are a table, so name a .csv file");
    }
    return job(input, request.outputs().path(), residual, points, psf, input.getFileName());
  }

  private static void requireFloats(@Nullable Path file, String reason) {
    if (file != null
        && FileFormat.find(file).filter(f -> f.codec().maxBits() == Float.SIZE).isEmpty()) {
      throw new UsageException(file + ": " + reason + ", so name a .tif file");
    }
  }

  private List<Job> batchJobs(List<Inputs.Found> files) {
    Request.Outputs outputs = request.outputs();
    OutputNames naming = new OutputNames(outputs.path());
    List<Path> names = naming.mirror(files);
    List<Path> restored = naming.inFormat(names, outputs.format());
    Path residualFolder = outputs.residual();
    List<Path> residuals = residualFolder == null ? names : naming.inFormat(names, "tif");
    Path pointsFolder = outputs.points();
    if (pointsFolder != null && pointsFolder.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new UsageException(
          "a batch writes a table of points for each image, so name a folder, not " + pointsFolder);
    }
    List<Path> tables = pointsFolder == null ? names : naming.inFormat(names, "csv");
    Path psfFolder = outputs.psf();
    List<Path> psfs = psfFolder == null ? names : naming.inFormat(names, "tif");
    List<Job> all = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Path residual = residualFolder == null ? null : residualFolder.resolve(residuals.get(i));
      all.add(
          job(
              files.get(i).file(),
              outputs.path().resolve(restored.get(i)),
              residual,
              pointsFolder == null ? null : pointsFolder.resolve(tables.get(i)),
              psfFolder == null ? null : psfFolder.resolve(psfs.get(i)),
              names.get(i)));
    }
    return all;
  }

  private Job job(
      Path input,
      Path output,
      @Nullable Path residual,
      @Nullable Path points,
      @Nullable Path psf,
      @Nullable Path name) {
    Path reference = request.reference();
    if (reference != null && name != null && Files.isDirectory(reference)) {
      reference = reference.resolve(name);
    }
    Request.Outputs outputs = request.outputs();
    return new Job(
        input,
        Series.ONLY,
        input.toFile().length(),
        output,
        residual,
        points,
        psf,
        reference,
        outputs.overwrite(),
        outputs.report() != null);
  }

  /** Covers the jobs of every shard, since one shard's output could be another's input. */
  private void guard(List<Job> all, List<Path> parts) {
    Guard guard =
        new Guard().reads(parts).reads(request.recipe().files()).reads(request.settingsFile());
    for (Job job : all) {
      guard.reads(job.input()).reads(job.reference());
    }
    for (Job job : all) {
      job.outputs().forEach(guard::writes);
    }
    guard.writes(request.outputs().report()).writes(summary());
  }

  private void add(Job planned, @Nullable FileException failure) {
    boolean resuming = request.outputs().skipExisting();
    Job job = resuming ? planned.resumed() : planned;
    jobs.add(job);
    if (failure != null) {
      settled.put(job.output(), Outcome.failed(job, failure));
    } else if (resuming && Files.isRegularFile(job.output())) {
      settled.put(job.output(), new Outcome(job, null, null));
    } else {
      pending.add(job);
    }
  }

  /** Clears up after killed runs. Not in a shard: other machines' locks may not be visible. */
  private void removeAbandoned() {
    if (request.shard() != null || !request.outputs().skipExisting()) {
      return;
    }
    Set<Path> folders = new HashSet<>();
    for (Job job : jobs) {
      job.outputs().forEach(file -> folders.add(file.toAbsolutePath().resolveSibling("")));
    }
    folders.forEach(AtomicFile::removeAbandoned);
  }
}
