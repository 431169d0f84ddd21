package org.acutance.imagej.internal.dialog;

import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FileDialog;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.TextField;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.acutance.imagej.internal.dialog.Field.Item;

/** The widgets of a field, one to a line, and its present value. Enter and Esc go to the dialog. */
record Input(List<Component> lines, Supplier<String> value) {
  private static final Color HINT = new Color(0x555555);

  Input(Component line, Supplier<String> value) {
    this(List.of(line), value);
  }

  static Input of(Field field, String initial, GenericDialog dialog, Runnable changed) {
    Builder builder = new Builder(field, initial, dialog, changed);
    return switch (field.kind()) {
      case TEXT -> builder.text();
      case FILE -> builder.file();
      case SWITCH -> builder.toggle();
      case ONE_OF -> builder.oneOf();
      case SOME_OF -> builder.someOf();
      case NOTE -> new Input(new Label(field.hint()), () -> "");
      case GAP -> new Input(gap(), () -> "");
    };
  }

  private static Component gap() {
    Label gap = new Label();
    gap.setPreferredSize(new Dimension(1, 6));
    return gap;
  }

  private static Label hint(String text) {
    Label hint = new Label(text);
    hint.setForeground(HINT);
    return hint;
  }

  private static Panel inLine(Component... components) {
    Panel line = new Panel(new FlowLayout(FlowLayout.LEFT, 0, 0));
    List.of(components).forEach(line::add);
    return line;
  }

  private record Builder(Field field, String initial, GenericDialog dialog, Runnable changed) {
    Input text() {
      TextField text = textField(9);
      return new Input(inLine(text, hint(" " + field.hint())), () -> text.getText().strip());
    }

    Input file() {
      TextField path = textField(26);
      Button browse = new Button("Browse...");
      browse.addActionListener(
          event -> {
            FileDialog chooser = new FileDialog(dialog, field.label());
            chooser.setDirectory(new File(path.getText()).getParent());
            chooser.setVisible(true);
            for (File file : chooser.getFiles()) {
              path.setText(file.getPath());
              changed.run();
            }
          });
      return new Input(inLine(path, browse), () -> path.getText().strip());
    }

    Input toggle() {
      Checkbox box = checkbox(field.label(), Boolean.parseBoolean(initial));
      return new Input(box, () -> String.valueOf(box.getState()));
    }

    Input oneOf() {
      List<Item> items = field.items();
      Choice choice = new Choice();
      items.forEach(item -> choice.add(item.label()));
      choice.select(Math.max(0, items.stream().map(Item::value).toList().indexOf(initial)));
      Supplier<Item> chosen = () -> items.get(choice.getSelectedIndex());
      Label hint = hint(chosen.get().hint());

      choice.addKeyListener(dialog);
      choice.addItemListener(
          event -> {
            hint.setText(chosen.get().hint());
            hint.invalidate();
            changed.run();
          });
      return new Input(
          hint.getText().isEmpty() ? List.of(choice) : List.of(choice, hint),
          () -> chosen.get().value());
    }

    Input someOf() {
      Panel grid = new Panel(new GridLayout(0, 3));
      Map<String, Checkbox> boxes = new LinkedHashMap<>();
      for (Item item : field.items()) {
        Checkbox box = checkbox(item.label(), List.of(initial.split(",")).contains(item.value()));
        boxes.put(item.value(), box);
        grid.add(inLine(box)); // X11 centres the label of a stretched box.
      }
      return new Input(
          grid,
          () ->
              boxes.entrySet().stream()
                  .filter(entry -> entry.getValue().getState())
                  .map(Map.Entry::getKey)
                  .collect(Collectors.joining(",")));
    }

    private TextField textField(int columns) {
      TextField text = new TextField(initial, columns);
      text.setBackground(Color.WHITE);
      text.addKeyListener(dialog);
      text.addFocusListener(dialog);
      text.addTextListener(event -> changed.run());
      return text;
    }

    private Checkbox checkbox(String label, boolean on) {
      Checkbox box = new Checkbox(label, on);
      box.addKeyListener(dialog);
      box.addItemListener(event -> changed.run());
      return box;
    }
  }
}
