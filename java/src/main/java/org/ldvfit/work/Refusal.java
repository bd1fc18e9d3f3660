package org.ldvfit.work;

/** A problem that cannot be solved as posed. Its message is written for the user. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }
}
