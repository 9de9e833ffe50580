package io.sampling.api;

/** Something that a population offers and a strategy may need. */
public enum Trait {
  /** The number of items is known before any is read. */
  KNOWN_SIZE,

  /** Any position can be read in constant time. Comes with {@link #KNOWN_SIZE}. */
  RANDOM_ACCESS,

  /** The caller gave leave to reorder the items. Without it a population is read-only. */
  REORDERABLE
}
