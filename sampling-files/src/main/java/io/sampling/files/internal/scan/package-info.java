/** Cuts bytes into blocks of records on all cores, and reads their columns. */
@NullMarked
package io.sampling.files.internal.scan;

import org.jspecify.annotations.NullMarked;
