/** The file engine, which is not part of the API: open, detect, scan, choose, write. */
@NullMarked
package io.sampling.files.internal;

import org.jspecify.annotations.NullMarked;
