package org.acutance.restore.internal;

import org.acutance.imaging.Grid;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.ImageModel;
import org.acutance.restore.internal.model.L0L2Model;
import org.acutance.restore.internal.model.RichardsonLucyModel;
import org.acutance.restore.internal.model.WienerModel;
import org.acutance.restore.internal.model.adaptive.AdaptiveModel;
import org.acutance.restore.internal.model.sparse.SparseModel;
import org.acutance.restore.internal.model.stack.StackModel;
import org.acutance.restore.internal.survey.StackSurvey;

/** The one table of models. */
final class Models {
  private Models() {}

  static ImageModel of(Settings settings, Grid kernel) {
    return switch (settings.model()) {
      case ADAPTIVE ->
          StackSurvey.serves(settings, kernel)
              ? new StackModel(settings)
              : new AdaptiveModel(settings);
      case SPARSE -> new SparseModel(settings);
      case L0L2 -> new L0L2Model(settings);
      case WIENER -> new WienerModel(settings);
      case RICHARDSON_LUCY -> new RichardsonLucyModel(settings);
    };
  }
}
