/** jsample, a thin layer over the library. */
@NullMarked
package io.sampling.cli;

import org.jspecify.annotations.NullMarked;
