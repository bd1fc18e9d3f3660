/**
 * Makes numbers equal where they differ only by rounding, such as 0.3 and 0.1 + 0.2. Estimates from
 * intervals depend on which ends are tied, so such a difference would otherwise change them. Start
 * at {@link org.ldvfit.rounding.Rounding}.
 *
 * <p>It follows no paper; the help page "reading-data" gives the tolerances.
 */
package org.ldvfit.rounding;
