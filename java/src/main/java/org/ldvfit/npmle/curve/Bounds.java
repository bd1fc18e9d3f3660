package org.ldvfit.npmle.curve;

/** The least and the greatest value that an estimate allows, for each of several quantities. */
public record Bounds(double[] lower, double[] upper) {}
