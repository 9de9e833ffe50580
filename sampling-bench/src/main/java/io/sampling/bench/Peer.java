package io.sampling.bench;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a contestant that the report shows, under this name. */
@Retention(RetentionPolicy.RUNTIME)
@interface Peer {
  String value();
}
