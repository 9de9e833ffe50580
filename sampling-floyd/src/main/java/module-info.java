/** Strategies for populations with random access. */
module io.sampling.floyd {
  requires transitive io.sampling.api;
  requires static org.jspecify;

  exports io.sampling.floyd;

  provides io.sampling.api.SamplingStrategy with
      io.sampling.floyd.Floyd,
      io.sampling.floyd.Independent,
      io.sampling.floyd.Rejection,
      io.sampling.floyd.Swap;
}
