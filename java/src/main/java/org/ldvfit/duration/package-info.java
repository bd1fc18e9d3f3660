/**
 * durreg(): regressions for a time that is seen exactly or within an interval. Each is a {@link
 * org.ldvfit.duration.DurationModel}. {@link org.ldvfit.duration.FamilyRegression} fits any
 * distribution of the packages family and mixture. {@link org.ldvfit.duration.DurationRegression}
 * is the quick case of a location and one scale, from whose fit the others start. {@link
 * org.ldvfit.duration.DurationPrediction} predicts from both. The package semiparametric leaves the
 * baseline free.
 */
package org.ldvfit.duration;
