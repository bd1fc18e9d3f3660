/**
 * The distributions of durreg(), one to a file. Start with {@link
 * org.ldvfit.duration.family.Family}, which gives a density and a survivor function in a few
 * predictors. A {@link org.ldvfit.duration.family.LocationScale} distribution is a family too, but
 * also has derivatives written by hand, for speed. {@link org.ldvfit.duration.family.Families}
 * lists them by name.
 */
package org.ldvfit.duration.family;
