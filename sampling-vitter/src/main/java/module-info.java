/** Selection sampling, and Vitter's Algorithms A, D, X and Z. */
module io.sampling.vitter {
  requires transitive io.sampling.api;
  requires static org.jspecify;

  exports io.sampling.vitter;

  provides io.sampling.api.SamplingStrategy with
      io.sampling.vitter.Selection,
      io.sampling.vitter.VitterA,
      io.sampling.vitter.VitterD,
      io.sampling.vitter.VitterX,
      io.sampling.vitter.VitterZ;
}
