package org.ldvfit.normal;

/** Takes the draws of a simulator, a block at a time, while they lie in the region's lanes. */
public interface Sink {
  /**
   * Takes one block. Once every {@code carry} has been applied, all the weights sum to one.
   *
   * @param carry the factor for the weights of all earlier blocks; zero for the first block
   */
  void accept(int count, double[] weights, double carry);

  default Sink andThen(Sink next) {
    return (count, weights, carry) -> {
      accept(count, weights, carry);
      next.accept(count, weights, carry);
    };
  }
}
