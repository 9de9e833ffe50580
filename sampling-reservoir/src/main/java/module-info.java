/** One-pass strategies: Algorithms R and L, weighted sampling and Bernoulli sampling. */
module io.sampling.reservoir {
  requires transitive io.sampling.api;
  requires static org.jspecify;

  exports io.sampling.reservoir;

  provides io.sampling.api.SamplingStrategy with
      io.sampling.reservoir.ReservoirR,
      io.sampling.reservoir.ReservoirL,
      io.sampling.reservoir.EfraimidisSpirakis,
      io.sampling.reservoir.WeightSkips,
      io.sampling.reservoir.VarOpt,
      io.sampling.reservoir.GeometricSkips;
}
