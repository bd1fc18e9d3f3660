package org.ldvfit.model;

/** One coefficient, as the user sees it. */
public record Parameter(String name, Block block, Range range) {
  /** The part of a model that a coefficient belongs to. */
  public enum Block {
    REGRESSION,
    THRESHOLDS,
    ERRORS
  }

  /** The values that a coefficient can take. */
  public enum Range {
    REAL(Link.Standard.IDENTITY),
    POSITIVE(Link.Standard.LOG),
    CORRELATION(Link.Standard.FISHER);

    private final Link.Standard link;

    Range(Link.Standard link) {
      this.link = link;
    }

    /** The scale on which an interval is built, so that it stays in range. */
    public Link link() {
      return link;
    }
  }

  public static Parameter ofErrors(String name, Range range) {
    return new Parameter(name, Block.ERRORS, range);
  }
}
