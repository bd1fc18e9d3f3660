/**
 * The distributions of durreg(), one to a file. A {@link org.ldvfit.duration.family.Family} says
 * whether the time is logged, and which {@link org.ldvfit.duration.family.Law} its standardised
 * error follows. {@link org.ldvfit.duration.family.Families} lists them by name.
 */
package org.ldvfit.duration.family;
