package org.acutance.imagej.internal.dialog;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.gui.NonBlockingGenericDialog;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.GridBagConstraints;
import java.awt.Insets;
import java.awt.Panel;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.acutance.imagej.internal.macro.Options;
import org.jspecify.annotations.Nullable;

/**
 * A command's form beside its preview. The image stays within reach while it is open, and the
 * preview follows its selection, position and contrast.
 */
public final class CommandDialog implements ImageListener, RoiListener {
  private static final String PREVIEW = "preview";

  private final @Nullable ImagePlus image;
  private final GenericDialog dialog;
  private final Previewer previewer;
  private final Form form;

  private CommandDialog(Command command) {
    image = command.image();
    dialog =
        new NonBlockingGenericDialog(
            command.name() + (image == null ? "" : ": " + image.getTitle()));
    PreviewCanvas canvas = new PreviewCanvas();
    canvas.addKeyListener(dialog);
    previewer = new Previewer(command, canvas);
    List<Field> fields = new ArrayList<>(command.fields());
    fields.add(Field.toggle(PREVIEW, "Preview", true));
    form = new Form(command.name(), fields, dialog, () -> EventQueue.invokeLater(this::refresh));
    Panel left = new Panel(new BorderLayout());
    left.add(form.panel(), BorderLayout.NORTH);
    Panel both = new Panel(new BorderLayout(8, 0));
    both.add(left, BorderLayout.WEST);
    both.add(canvas, BorderLayout.CENTER);
    dialog.addPanel(both, GridBagConstraints.WEST, new Insets(0, 0, 0, 0));
    String page = command.name().toLowerCase(Locale.ROOT).replace(' ', '-');
    dialog.addHelp("<html><body style='width:480px'>" + help(page) + help("blur"));
  }

  /**
   * The options that the user confirms.
   *
   * @throws CancellationException if the user does not
   */
  public static Options ask(Command command) {
    return new CommandDialog(command).show();
  }

  private Options show() {
    refresh();
    ImagePlus.addImageListener(this);
    Roi.addRoiListener(this);
    try {
      dialog.showDialog();
    } finally {
      Roi.removeRoiListener(this);
      ImagePlus.removeImageListener(this);
      previewer.close();
    }
    if (!dialog.wasOKed()) {
      throw new CancellationException();
    }
    form.remember();
    return form.refresh().without(PREVIEW, SettingsFields.ADVANCED);
  }

  private void refresh() {
    Options options = form.refresh();
    if (dialog.isVisible() && !dialog.getSize().equals(dialog.getPreferredSize())) {
      dialog.pack();
      Rectangle screen = GUI.getMaxWindowBounds(dialog);
      int lowest = Math.max(screen.y, screen.y + screen.height - dialog.getHeight());
      if (dialog.getY() > lowest) {
        dialog.setLocation(dialog.getX(), lowest);
      }
    }
    dialog.validate();
    previewer.request(
        options.without(
            PREVIEW,
            SettingsFields.ADVANCED,
            SettingsFields.POINTS,
            SettingsFields.RESIDUAL,
            SettingsFields.TABLE),
        options.has(PREVIEW),
        view());
  }

  /** What the preview depends on besides the options. Images report changes that are none. */
  private String view() {
    return image == null
        ? ""
        : image.getCurrentSlice()
            + " "
            + image.getRoi()
            + " "
            + List.of(image.getLuts())
            + " "
            + image.getCalibration();
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageClosed(ImagePlus closed) {
    if (Objects.equals(closed, image)) {
      dialog.windowClosing(null);
    }
  }

  @Override
  public void imageUpdated(@Nullable ImagePlus updated) {
    if (image != null && image.equals(updated)) {
      EventQueue.invokeLater(this::refresh);
    }
  }

  @Override
  public void roiModified(@Nullable ImagePlus owner, int event) {
    imageUpdated(owner);
  }

  private static String help(String page) {
    try (InputStream text = CommandDialog.class.getResourceAsStream(page + ".html")) {
      return new String(Objects.requireNonNull(text, page).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
