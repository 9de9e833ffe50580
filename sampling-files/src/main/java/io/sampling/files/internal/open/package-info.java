/** Turns an input into plain bytes: files and streams, packing and encoding. */
@NullMarked
package io.sampling.files.internal.open;

import org.jspecify.annotations.NullMarked;
