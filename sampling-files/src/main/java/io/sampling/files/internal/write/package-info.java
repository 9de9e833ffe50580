/** Outputs, which are replaced whole or not at all. */
@NullMarked
package io.sampling.files.internal.write;

import org.jspecify.annotations.NullMarked;
