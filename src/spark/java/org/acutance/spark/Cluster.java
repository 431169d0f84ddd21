package org.acutance.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import scala.Function1;
import scala.Function2;
import scala.collection.Iterator;
import scala.runtime.BoxedUnit;

/**
 * Runs {@link Task}s on Spark's executors. Only a few more are under way than there are cores, so
 * results never pile up in the driver.
 */
final class Cluster implements AutoCloseable {
  /** What Spark takes of an executor's heap for itself. */
  private static final long SPARK_RESERVE = 300L << 20;

  private static final int TASKS_PER_SLOT = 2;

  private final JavaSparkContext context;
  private final ExecutorService waiters = Executors.newCachedThreadPool();

  /** What an executor does with its part of a job, which is one attempt. */
  private record OnExecutor() implements Function1<Iterator<byte[]>, byte[]>, Serializable {
    @Override
    public byte[] apply(Iterator<byte[]> part) {
      return Wire.encode(Wire.decode(part.next(), Attempt.class).run());
    }
  }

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
    context =
        new JavaSparkContext(
            new SparkConf()
                .setIfMissing("spark.log.level", "WARN")
                // That limit is on the sum of a job's results, but each is written and dropped as
                // it comes.
                .setIfMissing("spark.driver.maxResultSize", "0"));
  }

  /** How many tasks run at once, counting executors that were asked for and are yet to come. */
  int slots() {
    int asked =
        Math.max(
            setting("spark.cores.max", 0),
            setting("spark.executor.instances", 0) * setting("spark.executor.cores", 1));
    int present = context.sc().isStopped() ? 0 : context.defaultParallelism();
    return Math.max(1, Math.max(asked, present) / coresPerTask());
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

  /** Tells the listener what became of each task, once, on this thread and in any order. */
  <T> void run(List<? extends Task<T>> tasks, Class<T> type, Schedule.Listener<T> listener) {
    Schedule<T> schedule = new Schedule<>(tasks, type, listener);
    BlockingQueue<Runnable> news = new LinkedBlockingQueue<>();
    try {
      while (true) {
        schedule.next(TASKS_PER_SLOT * slots()).forEach(group -> start(group, schedule, news));
        if (!schedule.isBusy()) {
          return;
        }
        news.take().run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was interrupted");
    } finally {
      if (schedule.isBusy() && !context.sc().isStopped()) {
        context.cancelAllJobs();
      }
    }
  }

  @Override
  public void close() {
    waiters.shutdownNow();
    context.close();
  }

  /**
   * Starts a Spark job. What its threads learn they queue for the thread that owns the schedule.
   */
  private void start(Schedule.Group group, Schedule<?> schedule, BlockingQueue<Runnable> news) {
    List<byte[]> parts = group.open().stream().map(Wire::encode).toList();
    Function2<Object, byte[], BoxedUnit> onReply =
        (place, reply) -> {
          news.add(
              () -> schedule.replied(group, (Integer) place, Wire.decode(reply, Object.class)));
          return BoxedUnit.UNIT;
        };
    waiters.execute(
        () -> {
          try {
            RDD<byte[]> job = context.parallelize(parts, parts.size()).rdd();
            context.sc().runJob(job, new OnExecutor(), onReply, job.elementClassTag());
          } catch (Exception e) { // Scala throws checked exceptions undeclared.
            news.add(() -> schedule.aborted(group, e));
          }
        });
  }

  private int coresPerTask() {
    return setting("spark.task.cpus", 1);
  }

  private int setting(String key, int otherwise) {
    return context.getConf().getInt(key, otherwise);
  }
}
