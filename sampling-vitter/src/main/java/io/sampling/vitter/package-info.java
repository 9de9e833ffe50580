/** Selection sampling, and Vitter's Algorithms A, D, X and Z. */
@NullMarked
package io.sampling.vitter;

import org.jspecify.annotations.NullMarked;
