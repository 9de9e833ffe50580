/** Reading records from bytes. Shared with the command-line tool, and not part of the API. */
@NullMarked
package io.sampling.files.internal;

import org.jspecify.annotations.NullMarked;
