/** Repeated weighted picks in constant time. */
@NullMarked
package io.sampling.alias;

import org.jspecify.annotations.NullMarked;
