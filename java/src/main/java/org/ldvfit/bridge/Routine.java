package org.ldvfit.bridge;

import org.ldvfit.work.Work;

/** One thing that R can ask for, by the simple name of its class in this package. */
interface Routine {
  Bundle run(Bundle input, Work work);
}
