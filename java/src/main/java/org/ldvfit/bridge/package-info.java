/**
 * The only classes that R calls. R names a {@link org.ldvfit.bridge.Routine} and sends it a {@link
 * org.ldvfit.bridge.Bundle} of flat arrays; a routine translates, and computes nothing. Indices are
 * counted from zero on both sides of a bundle.
 *
 * <p>All of ldvfit's Java classes are internal. They change from release to release, and only the R
 * functions are promised to keep working.
 */
package org.ldvfit.bridge;
