package io.sampling.api;

/** The order of the items in a sample. */
public enum Order {
  /** Every ordering is equally likely, so any prefix of the sample is itself a sample. */
  RANDOM,

  /** The order of the population. */
  SOURCE,

  /** Whatever is fastest. It may be far from random: do not take a prefix. */
  ANY
}
