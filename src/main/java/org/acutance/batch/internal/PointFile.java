package org.acutance.batch.internal;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.acutance.imaging.ImageInfo;
import org.acutance.io.FileException;
import org.acutance.io.internal.AtomicFile;
import org.acutance.report.internal.PointTable;
import org.acutance.restore.Point;

/** A table of points that is written as they are found, and appears whole or not at all. */
final class PointFile implements AutoCloseable {
  private final Path path;
  private final PointTable table;
  private final AtomicFile file;
  private final Writer writer;

  PointFile(Path path, ImageInfo info, boolean overwrite) {
    this.path = path;
    table = new PointTable(info);
    file = AtomicFile.create(path, overwrite);
    writer = new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8);
    write(table.csvHeader());
  }

  void add(List<Point> points) {
    points.forEach(point -> write(table.csvRow(point)));
  }

  void commit() {
    try {
      writer.flush();
    } catch (IOException e) {
      throw new FileException(path, e);
    }
    file.commit();
  }

  private void write(String text) {
    try {
      writer.write(text);
    } catch (IOException e) {
      throw new FileException(path, e);
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
