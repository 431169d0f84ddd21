package org.acutance.restore.internal;

import java.util.List;
import java.util.Optional;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.optim.Progress;
import org.acutance.optim.Status;
import org.acutance.restore.Run;
import org.acutance.restore.Stage;

/** The plain data behind a {@link Run}. */
public record RunRecord(
    int channel,
    int frame,
    Region region,
    String solver,
    Status status,
    String stoppingRule,
    List<Stage> stages,
    int iterations,
    long operatorApplications,
    double seconds,
    double objective,
    double residual,
    double tolerance,
    double dataResidual,
    long nonzeros,
    double scale,
    String transfer,
    String transferReason,
    Optional<Noise> noise,
    List<Progress> trace)
    implements Run {}
