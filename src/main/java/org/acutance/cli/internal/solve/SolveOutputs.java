package org.acutance.cli.internal.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acutance.batch.internal.Guard;
import org.acutance.cli.internal.Arguments;
import org.acutance.cli.internal.Console;
import org.acutance.experiment.internal.Sheet;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.table.Classes;
import org.jspecify.annotations.Nullable;

/** The files that {@code solve} writes, but for its report. */
final class SolveOutputs {
  private final Arguments arguments;
  private final boolean overwrite;
  private final Path model;
  private final Path note;
  private final @Nullable Path pathTable;
  private final @Nullable Path plot;

  /** Fails before the work starts if any file could not be written. */
  SolveOutputs(Arguments arguments, Guard guard) {
    this.arguments = arguments;
    overwrite = arguments.isOn("overwrite");
    model = arguments.output();
    note = ModelNote.beside(model);
    pathTable = arguments.path("path");
    boolean plots = pathTable != null || arguments.has("cv");
    plot = plots ? PathResults.plotBeside(pathTable == null ? model : pathTable) : null;
    List<Path> files =
        Stream.of(model, pathTable, plot, arguments.path("report"))
            .filter(Objects::nonNull)
            .toList();
    files.forEach(guard::writes);
    guard.writes(note);
    files.forEach(file -> AtomicFile.check(file, overwrite));
    AtomicFile.check(note, overwrite || ModelNote.isAt(note));
  }

  void write(Kind kind, Source source, Task.Answer answer, Console console) {
    List<String> names = source.featureNames();
    boolean intercept = arguments.isOn("intercept");
    AtomicFile.writeString(model, Coefficients.toCsv(names, answer.fit(), intercept), overwrite);
    AtomicFile.writeString(note, note(kind, source).toJson(), overwrite || ModelNote.isAt(note));
    List<Path> written = new ArrayList<>(List.of(model));
    PathResults path = answer.path();
    if (path != null && pathTable != null) {
      path.writeTable(pathTable, names, intercept, overwrite);
      written.add(pathTable);
    }
    if (path != null && plot != null && Sheet.canDrawText()) {
      path.writePlot(plot, names, overwrite);
      written.add(plot);
    } else if (path != null) {
      console.warn("Java finds no fonts, so there is no plot: install fontconfig and a font");
    }
    console.println(
        source.file
            + " -> "
            + written.stream().map(Path::toString).collect(Collectors.joining(", ")));
  }

  private ModelNote note(Kind kind, Source source) {
    Classes classes = kind == Kind.LOGISTIC ? source.classes() : null;
    return new ModelNote(
        kind,
        arguments.has("response") ? null : source.responseName(),
        classes == null ? "" : classes.negative(),
        classes == null ? "" : classes.positive(),
        arguments.isOn("intercept"),
        arguments.isOn("normalize-rows"));
  }
}
