package io.sampling.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A workload of k items from n, written "k/n" as a benchmark parameter. */
record Shape(int k, int n) {
  static Shape parse(String text) {
    int slash = text.indexOf('/');
    return new Shape(
        Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1)));
  }

  /** Items are typed as objects, so that no contestant is made to look inside one for a cast. */
  List<Object> items() {
    return IntStream.range(0, n).boxed().collect(Collectors.toCollection(ArrayList::new));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,d of %,d", k, n);
  }
}
