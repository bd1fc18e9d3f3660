package org.ldvfit.linalg;

/**
 * An array that its owner has given up, so that the one who takes it may work in it. A design
 * matrix can fill half of the heap, which leaves no room for a copy.
 */
public final class Handover {
  private double[] array;

  /** The caller must keep no reference to the array. */
  public Handover(double[] array) {
    this.array = array;
  }

  /** Can be called once. */
  public double[] take() {
    double[] taken = array;
    if (taken == null) {
      throw new IllegalStateException("the array was already taken");
    }
    array = null;
    return taken;
  }
}
