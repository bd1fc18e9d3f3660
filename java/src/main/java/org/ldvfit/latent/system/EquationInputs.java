package org.ldvfit.latent.system;

import org.ldvfit.linalg.Handover;
import org.ldvfit.model.Inputs;

/** The inputs of one equation, whose names end in its number. */
record EquationInputs(Inputs all, int equation) implements Inputs {
  private String key(String name) {
    return name + "_of_" + equation;
  }

  @Override
  public double[] doubles(String name) {
    return all.doubles(key(name));
  }

  @Override
  public int[] ints(String name) {
    return all.ints(key(name));
  }

  @Override
  public boolean[] flags(String name) {
    return all.flags(key(name));
  }

  @Override
  public String[] strings(String name) {
    return all.strings(key(name));
  }

  @Override
  public boolean isGiven(String name) {
    return all.isGiven(key(name));
  }

  @Override
  public Handover take(String name) {
    return all.take(key(name));
  }
}
