module com.example.pair {
  requires io.sampling.core;

  provides io.sampling.api.SamplingStrategy with
      com.example.pair.Pair;
}
