package org.ldvfit.npmle;

/** The ends that belong to an interval. An exact value always holds itself. */
public enum Closed {
  RIGHT,
  LEFT,
  BOTH
}
