package org.acutance.batch.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acutance.options.internal.UsageException;

/**
 * The {@code index}-th of {@code count} shares of a batch, counting from 1. Files are dealt in
 * turn.
 */
public record Shard(int index, int count) {
  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    if (parts.matches()) {
      Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.index >= 1 && shard.index <= shard.count) {
        return shard;
      }
    }
    throw new UsageException(
        "shard must be I/N with I from 1 to N, such as 1/4, not '" + text + "'");
  }

  boolean takes(int position) {
    return position % count == index - 1;
  }
}
