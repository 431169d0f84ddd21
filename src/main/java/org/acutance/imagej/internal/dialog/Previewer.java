package org.acutance.imagej.internal.dialog;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.awt.EventQueue;
import java.awt.image.BufferedImage;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import org.acutance.imagej.internal.macro.Options;
import org.jspecify.annotations.Nullable;

/** Computes previews in the background, one at a time. A new request cancels the last. */
final class Previewer {
  /** Gathers the several events of one change. A further digit cancels the preview anyway. */
  private static final int DELAY_MILLIS = 20;

  private final Command command;
  private final PreviewCanvas canvas;
  private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor();
  private String lastRequest = "";
  private final AtomicInteger generation = new AtomicInteger();
  private @Nullable Future<?> pending;

  Previewer(Command command, PreviewCanvas canvas) {
    this.command = command;
    this.canvas = canvas;
  }

  /** Previews the options, unless they and the view of the image are as they were. */
  synchronized void request(Options options, boolean wanted, String view) {
    String request = wanted ? options + " " + view : "off";
    if (request.equals(lastRequest) || worker.isShutdown()) {
      return;
    }
    lastRequest = request;
    Attempt attempt = cancelLast();
    if (wanted) {
      attempt.update(canvas::start);
      pending = worker.schedule(() -> attempt.run(options), DELAY_MILLIS, MILLISECONDS);
    } else {
      attempt.update(canvas::clear);
    }
  }

  synchronized void close() {
    cancelLast();
    worker.shutdown();
  }

  private synchronized Attempt cancelLast() {
    if (pending != null) {
      pending.cancel(false);
    }
    return new Attempt(generation.incrementAndGet());
  }

  private final class Attempt implements Preview {
    private final int number;

    Attempt(int number) {
      this.number = number;
    }

    void run(Options options) {
      try {
        command.preview(options, this);
        update(canvas::finish);
      } catch (RuntimeException | OutOfMemoryError e) {
        update(() -> canvas.fail(Messages.withLabels(Messages.of(e))));
      }
    }

    @Override
    public void show(Place place, BufferedImage picture, String caption) {
      update(() -> canvas.put(place, picture, caption));
    }

    @Override
    public void progress(double share) {
      update(() -> canvas.progress(share));
    }

    @Override
    public void notice(String message) {
      update(() -> canvas.note(Messages.withLabels(Messages.sentence(message))));
    }

    @Override
    public boolean isCancelled() {
      return number != generation.get();
    }

    private void update(Runnable change) {
      EventQueue.invokeLater(
          () -> {
            if (!isCancelled()) {
              change.run();
            }
          });
    }
  }
}
