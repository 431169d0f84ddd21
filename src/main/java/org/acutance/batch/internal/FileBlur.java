package org.acutance.batch.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.acutance.restore.BlurEstimate;

/** The blur that was estimated for a file, as a summary and a report give it. */
public record FileBlur(String description, String flags, boolean doubtful) {
  static FileBlur of(BlurEstimate estimate, boolean curved, Job job) {
    boolean saved = estimate.flags().isEmpty() && estimate.psf().isPresent() && job.psf() != null;
    String flags = saved ? "--psf " + quoted(String.valueOf(job.psf())) : estimate.flags();
    String light = curved && !flags.isEmpty() ? " --transfer srgb" : "";
    return new FileBlur(estimate.toString(), flags + light, estimate.isDoubtful());
  }

  /** Such as {@code defocus: --disk 3.2}. */
  public String line() {
    return description + (flags.isEmpty() ? "" : ": " + flags);
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("found", description);
    fields.put("flags", flags);
    fields.put("doubtful", doubtful);
    return fields;
  }

  private static String quoted(String name) {
    return name.matches("[\\w./:-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
