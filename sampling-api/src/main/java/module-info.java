/** The strategy interfaces, populations, reservoirs and the default generator. */
module io.sampling.api {
  requires static org.jspecify;

  exports io.sampling.api;

  uses io.sampling.api.SamplingStrategy;
}
