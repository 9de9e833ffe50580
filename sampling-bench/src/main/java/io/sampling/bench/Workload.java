package io.sampling.bench;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks one of our calls. The report calls it this, with {@code %s} for the shape. */
@Retention(RetentionPolicy.RUNTIME)
@interface Workload {
  String value();

  /** The methods of its peers. */
  String[] against();
}
