/**
 * durreg(): a time, or its logarithm, is a linear index plus a scaled error, and is seen exactly or
 * within an interval. Start with {@link org.ldvfit.duration.DurationRegression}, which fits, and
 * {@link org.ldvfit.duration.DurationPrediction}. The distributions are in the package family.
 */
package org.ldvfit.duration;
