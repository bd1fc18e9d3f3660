/**
 * Confidence limits and tests. Start at {@link org.ldvfit.npmle.uncertainty.BootstrapTable}, which
 * refits resamples; {@code ConfidenceBand} and {@code WelfareTable} summarise it. Drawing and
 * summarising are separate steps, because R may share the draws among processes.
 *
 * <p>{@code RankScores} and {@code PermutationTest} compare groups, after Fay and Shaw (2010).
 */
package org.ldvfit.npmle.uncertainty;
