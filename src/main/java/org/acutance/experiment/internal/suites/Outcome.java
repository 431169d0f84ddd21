package org.acutance.experiment.internal.suites;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.acutance.experiment.internal.Figure;
import org.acutance.optim.Progress;
import org.acutance.optim.Status;

/**
 * What one solver made of one case.
 *
 * @param figures the table's cells after the status and the time
 */
record Outcome(
    Status status,
    double seconds,
    Map<String, Object> figures,
    List<Progress> trace,
    Optional<Figure> picture) {}
