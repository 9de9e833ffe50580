/** Strategies for populations with random access. */
@NullMarked
package io.sampling.floyd;

import org.jspecify.annotations.NullMarked;
