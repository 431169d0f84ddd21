package org.acutance.batch.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.acutance.imaging.ImageInfo;
import org.acutance.linalg.Threads;
import org.acutance.options.internal.Recipe;

/**
 * Runs jobs in this process. Small files run side by side, since a thread for each file keeps the
 * processors busier than threads within a small FFT. Large ones follow, each with all the threads
 * and all the memory.
 */
public final class LocalRunner implements Runner {
  /** The most samples that a small file has. */
  private static final long SMALL_SAMPLES = 1 << 22;

  /** A generous guess at the heap that a solve takes for each voxel, margins included. */
  private static final long BYTES_PER_VOXEL = 1000;

  private static final long HEAP = Runtime.getRuntime().maxMemory();

  @Override
  public void run(Recipe recipe, List<Job> jobs, int threads, Listener listener) {
    int workers = Math.min(threads, jobs.size());
    List<Job> large =
        workers > 1 ? runSmall(recipe, jobs, workers, threads / workers, listener) : jobs;
    FileRestorer restorer = new FileRestorer(recipe, HEAP);
    for (Job job : large) {
      listener.finished(Threads.limit(threads, () -> restorer.restore(job, listener)));
    }
  }

  /** Runs the small jobs, and returns the others in their order. */
  private static List<Job> runSmall(
      Recipe recipe, List<Job> jobs, int workers, int threadsEach, Listener listener) {
    long voxels = HEAP / workers / BYTES_PER_VOXEL;
    Predicate<ImageInfo> small =
        info ->
            info.grid().voxels() <= voxels
                && info.grid().voxels() * info.channels() * info.frames() <= SMALL_SAMPLES;
    boolean[] done = new boolean[jobs.size()];
    AtomicInteger next = new AtomicInteger();
    Runnable worker =
        () -> {
          FileRestorer restorer = new FileRestorer(recipe, HEAP);
          for (int i = next.getAndIncrement(); i < jobs.size(); i = next.getAndIncrement()) {
            Job job = jobs.get(i);
            Optional<Outcome> outcome =
                Threads.limit(threadsEach, () -> restorer.restoreIf(small, job, listener));
            done[i] = outcome.isPresent();
            outcome.ifPresent(listener::finished);
          }
        };
    // Threads of their own: the common pool is busy with the loops within each file.
    CompletableFuture<?>[] running = new CompletableFuture<?>[workers];
    Arrays.setAll(
        running,
        i ->
            CompletableFuture.runAsync(
                worker, task -> new Thread(task, "acutance-file-" + i).start()));
    CompletableFuture.allOf(running).join();
    return IntStream.range(0, jobs.size()).filter(i -> !done[i]).mapToObj(jobs::get).toList();
  }
}
