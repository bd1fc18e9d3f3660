package org.ldvfit.model;

/** A monotone map from a quantity's range onto the whole line, where intervals are built. */
public interface Link {
  double toLine(double quantity);

  double fromLine(double value);

  /** The size of the derivative of {@link #fromLine}. */
  double slope(double value);

  /** The links that need no parameter. */
  enum Standard implements Link {
    IDENTITY,
    LOG,
    /** For a correlation. */
    FISHER;

    @Override
    public double toLine(double quantity) {
      return switch (this) {
        case IDENTITY -> quantity;
        case LOG -> Math.log(quantity);
        case FISHER -> 0.5 * (Math.log1p(quantity) - Math.log1p(-quantity));
      };
    }

    @Override
    public double fromLine(double value) {
      return switch (this) {
        case IDENTITY -> value;
        case LOG -> Math.exp(value);
        case FISHER -> Math.tanh(value);
      };
    }

    @Override
    public double slope(double value) {
      return switch (this) {
        case IDENTITY -> 1;
        case LOG -> Math.exp(value);
        case FISHER -> 1 / (Math.cosh(value) * Math.cosh(value));
      };
    }
  }

  /** The log odds of a quantity's share of a finite limit. */
  record Share(double limit) implements Link {
    @Override
    public double toLine(double quantity) {
      return Math.log(quantity) - Math.log(Math.max(limit - quantity, 0));
    }

    @Override
    public double fromLine(double value) {
      return limit / (1 + Math.exp(-value));
    }

    @Override
    public double slope(double value) {
      return fromLine(value) * fromLine(-value) / limit;
    }
  }
}
