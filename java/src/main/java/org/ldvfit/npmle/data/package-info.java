/**
 * From intervals to equivalence classes. Start at {@link org.ldvfit.npmle.data.GroupedRows}, the
 * data as given. An {@code IntervalSample} replaces one group's ends by their ranks, {@code
 * EquivalenceClasses} finds the stretches that can carry mass, and {@code ClassRanges} holds each
 * row as the run of classes that it covers, which is all that the likelihood needs.
 *
 * <p>The notation is that of Day (2005).
 */
package org.ldvfit.npmle.data;
