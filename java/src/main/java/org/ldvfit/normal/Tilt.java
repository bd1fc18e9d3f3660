package org.ldvfit.normal;

/**
 * The proposal for each innovation, before truncation: normal with standard deviation spread[t] and
 * a mean of shift[t] plus, unless feedback is null, a linear function of the earlier innovations in
 * the region's own layout. Any tilt leaves the GHK estimate of a probability unbiased.
 */
public record Tilt(double[] shift, double[] spread, double[] feedback) {}
