/**
 * What every long computation shares. Start at {@link org.ldvfit.work.Work}, which gives it
 * threads, lets it be cancelled and carries its progress. {@code Streams} gives random numbers that
 * do not depend on the threads, and a {@code Refusal} is an error whose message is written for the
 * user.
 *
 * <p>It follows no paper.
 */
package org.ldvfit.work;
