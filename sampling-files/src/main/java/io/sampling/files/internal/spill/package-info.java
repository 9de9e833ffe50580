/** Storage that moves from the heap to scratch files, without changing any result. */
@NullMarked
package io.sampling.files.internal.spill;

import org.jspecify.annotations.NullMarked;
