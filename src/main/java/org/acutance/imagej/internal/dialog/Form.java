package org.acutance.imagej.internal.dialog;

import ij.Prefs;
import ij.gui.GenericDialog;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.util.ArrayList;
import java.util.List;
import org.acutance.imagej.internal.macro.BlurOptions;
import org.acutance.imagej.internal.macro.Options;

/** The rows of a dialog. It shows those that apply, and remembers their values. */
final class Form {
  private static final int LABEL_COLUMN = 125;
  private static final int INPUT_COLUMN = 335;

  private record Row(Field field, String memory, Label label, Input input) {}

  private final Panel panel;
  private final List<Row> rows = new ArrayList<>();

  Form(String command, List<Field> fields, GenericDialog dialog, Runnable changed) {
    GridBagLayout layout = new GridBagLayout();
    double scale = Prefs.getGuiScale();
    layout.columnWidths = new int[] {(int) (scale * LABEL_COLUMN), (int) (scale * INPUT_COLUMN)};
    panel = new Panel(layout);
    int line = 0;
    for (Field field : fields) {
      // All commands share one blur: what is simulated is then offered for deblurring.
      String owner = BlurOptions.KEYS.contains(field.key()) ? "blur" : command;
      String memory = ("acutance." + owner + "." + field.label()).replaceAll("[^\\w.]", "");
      String initial = field.remembered() ? Prefs.get(memory, field.initial()) : field.initial();
      Input input = Input.of(field, initial, dialog, changed);
      boolean captioned = field.kind() != Field.Kind.SWITCH && !field.label().isEmpty();
      Label label = new Label(captioned ? field.label() + ":" : "", Label.RIGHT);
      if (captioned) {
        add(label, 0, line, GridBagConstraints.EAST);
      }
      for (Component component : input.lines()) {
        add(component, 1, line++, GridBagConstraints.WEST);
      }
      rows.add(new Row(field, memory, label, input));
    }
  }

  Panel panel() {
    return panel;
  }

  /** Shows the rows that apply, and returns their options. */
  Options refresh() {
    Options options = new Options();
    for (Row row : rows) {
      boolean shown = row.field().shown().test(options);
      row.label().setVisible(shown);
      row.input().lines().forEach(line -> line.setVisible(shown));
      if (shown) {
        put(options, row.field(), row.input().value().get());
      }
    }
    return options;
  }

  /** A hidden row's value is nobody's choice, so it is not kept. */
  void remember() {
    rows.stream()
        .filter(row -> !row.field().key().isEmpty() && row.label().isVisible())
        .forEach(row -> Prefs.set(row.memory(), row.input().value().get()));
  }

  private static void put(Options options, Field field, String value) {
    if (field.kind() == Field.Kind.SWITCH) {
      if (Boolean.parseBoolean(value)) {
        options.put(field.key(), "");
      }
    } else if (!value.isEmpty()
        && !(field.kind() == Field.Kind.TEXT && value.equalsIgnoreCase("auto"))) {
      options.put(field.key(), value);
    }
  }

  private void add(Component component, int column, int line, int anchor) {
    GridBagConstraints place = new GridBagConstraints();
    place.gridx = column;
    place.gridy = line;
    place.anchor = anchor;
    place.insets = new Insets(2, 0, 0, 4);
    panel.add(component, place);
  }
}
