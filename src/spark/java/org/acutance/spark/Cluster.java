package org.acutance.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.ObjIntConsumer;
import org.acutance.io.FileException;
import org.acutance.linalg.Threads;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs {@link Task}s on Spark's executors. Each is a Spark job of its own, and only a few more are
 * under way than there are cores, so results never pile up in the driver.
 */
final class Cluster implements AutoCloseable {
  /** What Spark takes of an executor's heap for itself. */
  private static final long SPARK_RESERVE = 300L << 20;

  private static final int JOBS_PER_SLOT = 2;

  private final JavaSparkContext context;
  private final ExecutorService waiters = Executors.newCachedThreadPool();

  /** A failure that another attempt would only repeat. */
  private record Refusal(String message) {}

  private record Machine(long heap, int processors) {}

  private record Probe() implements Task<Machine> {
    @Override
    public Machine run() {
      Runtime runtime = Runtime.getRuntime();
      return new Machine(runtime.maxMemory(), runtime.availableProcessors());
    }
  }

  /** Connects to the cluster that {@code spark-submit} names. */
  Cluster() {
    context = new JavaSparkContext(new SparkConf().setIfMissing("spark.log.level", "WARN"));
  }

  /** How many tasks run at once, counting executors that were asked for and are yet to come. */
  int slots() {
    int asked =
        Math.max(
            setting("spark.cores.max", 0),
            setting("spark.executor.instances", 0) * setting("spark.executor.cores", 1));
    return Math.max(1, Math.max(asked, context.defaultParallelism()) / coresPerTask());
  }

  /** One task's share of an executor's heap. */
  long heapPerTask() {
    Machine[] found = new Machine[1];
    run(List.of(new Probe()), Machine.class, (machine, index) -> found[0] = machine);
    int cores =
        context.isLocal()
            ? context.defaultParallelism()
            : setting("spark.executor.cores", found[0].processors());
    return (found[0].heap() - SPARK_RESERVE) / Math.max(1, cores / coresPerTask());
  }

  /**
   * Hands each task's result and index to the consumer, once, on this thread and in any order. The
   * first failure ends all the tasks.
   */
  <T> void run(List<? extends Task<T>> tasks, Class<T> type, ObjIntConsumer<T> consumer) {
    CompletionService<Object> replies = new ExecutorCompletionService<>(waiters);
    IdentityHashMap<Future<Object>, Integer> running = new IdentityHashMap<>();
    int started = 0;
    try {
      while (started < tasks.size() || !running.isEmpty()) {
        while (started < tasks.size() && running.size() < JOBS_PER_SLOT * slots()) {
          Task<T> task = tasks.get(started);
          running.put(replies.submit(() -> await(task)), started++);
        }
        Future<Object> ended = replies.take();
        Object reply = ended.get();
        if (reply instanceof Refusal refusal) {
          throw new IllegalArgumentException(refusal.message());
        }
        consumer.accept(type.cast(reply), Objects.requireNonNull(running.remove(ended)));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    } catch (ExecutionException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new UncheckedIOException("Spark gave up: " + cause, new IOException(e));
    } finally {
      if (!running.isEmpty()) {
        context.cancelAllJobs();
      }
    }
  }

  @Override
  public void close() {
    waiters.shutdownNow();
    context.close();
  }

  private Object await(Task<?> task) {
    List<byte[]> replies =
        context.parallelize(List.of(Wire.encode(task)), 1).map(Cluster::onExecutor).collect();
    return Wire.decode(replies.get(0), Object.class);
  }

  private static byte[] onExecutor(byte[] bytes) {
    Task<?> task = Wire.decode(bytes, Task.class);
    try {
      return Wire.encode(Threads.limit(TaskContext.get().cpus(), task::run));
    } catch (FileException | IllegalArgumentException e) {
      return Wire.encode(new Refusal(String.valueOf(e.getMessage())));
    }
  }

  private int coresPerTask() {
    return setting("spark.task.cpus", 1);
  }

  private int setting(String key, int otherwise) {
    return context.getConf().getInt(key, otherwise);
  }
}
