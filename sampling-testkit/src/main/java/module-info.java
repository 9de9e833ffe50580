/** A conformance suite for any sampling strategy. */
module io.sampling.testkit {
  requires transitive io.sampling.api;
  requires transitive org.junit.jupiter.api;
  requires org.apache.commons.statistics.distribution;
  requires org.apache.commons.statistics.inference;
  requires static org.jspecify;

  exports io.sampling.testkit;
}
