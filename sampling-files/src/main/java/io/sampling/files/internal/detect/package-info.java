/** Works out, from the top of an input, how its records are laid out. */
@NullMarked
package io.sampling.files.internal.detect;

import org.jspecify.annotations.NullMarked;
