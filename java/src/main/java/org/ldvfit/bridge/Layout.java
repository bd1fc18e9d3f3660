package org.ldvfit.bridge;

import java.util.List;
import java.util.Locale;
import org.ldvfit.model.Parameter;
import org.ldvfit.work.Work;

/** The names of a model's coefficients, with the block and the range of each. */
final class Layout implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    List<Parameter> parameters = Models.layout(input).parameters();
    String[] names = new String[parameters.size()];
    String[] blocks = new String[names.length];
    String[] ranges = new String[names.length];
    for (int k = 0; k < names.length; k++) {
      names[k] = parameters.get(k).name();
      blocks[k] = parameters.get(k).block().name().toLowerCase(Locale.ROOT);
      ranges[k] = parameters.get(k).range().name().toLowerCase(Locale.ROOT);
    }
    return new Bundle().put("name", names).put("block", blocks).put("range", ranges);
  }
}
