/** {@link io.sampling.files.FileSampler} samples a file without decoding what it skips. */
@NullMarked
package io.sampling.files;

import org.jspecify.annotations.NullMarked;
