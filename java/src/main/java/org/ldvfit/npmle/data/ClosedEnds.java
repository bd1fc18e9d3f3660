package org.ldvfit.npmle.data;

/** The ends that belong to an interval. An exact value always holds itself. */
public enum ClosedEnds {
  RIGHT,
  LEFT,
  BOTH
}
