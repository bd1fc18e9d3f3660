package org.ldvfit.model;

import org.ldvfit.normal.Normal;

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
    FISHER,
    /** For a probability. */
    PROBIT;

    @Override
    public double toLine(double quantity) {
      return switch (this) {
        case IDENTITY -> quantity;
        case LOG -> Math.log(quantity);
        case FISHER -> 0.5 * (Math.log1p(quantity) - Math.log1p(-quantity));
        case PROBIT -> Normal.quantile(Math.min(quantity, 1));
      };
    }

    @Override
    public double fromLine(double value) {
      return switch (this) {
        case IDENTITY -> value;
        case LOG -> Math.exp(value);
        case FISHER -> Math.tanh(value);
        case PROBIT -> Normal.cdf(value);
      };
    }

    @Override
    public double slope(double value) {
      return switch (this) {
        case IDENTITY -> 1;
        case LOG -> Math.exp(value);
        case FISHER -> 1 / (Math.cosh(value) * Math.cosh(value));
        case PROBIT -> Normal.density(value);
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
