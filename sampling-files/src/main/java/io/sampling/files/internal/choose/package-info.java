/** The jobs. Each takes its decisions in block order, so threads cannot change a result. */
@NullMarked
package io.sampling.files.internal.choose;

import org.jspecify.annotations.NullMarked;
