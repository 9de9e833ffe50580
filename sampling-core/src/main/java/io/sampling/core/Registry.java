package io.sampling.core;

import io.sampling.api.SamplingStrategy;
import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the strategies of each class loader, and their decisions, so that making a sampler is
 * cheap.
 */
final class Registry {
  /**
   * A loader's selector. If it has plug-ins of its own, they would keep the loader alive, so it is
   * then held weakly, and made anew after a garbage collection unless a sampler still uses it.
   */
  private static final class Entry extends WeakReference<ClassLoader> {
    private final Supplier<@Nullable Selector> selector;

    Entry(ClassLoader loader, Selector found) {
      super(loader);
      boolean areAllOwn =
          found.strategies().stream()
              .allMatch(strategy -> strategy.getClass().getClassLoader() == OWN_LOADER);
      selector = areAllOwn ? () -> found : new WeakReference<>(found)::get;
    }
  }

  private static final @Nullable ClassLoader OWN_LOADER = SamplingStrategy.class.getClassLoader();

  private static volatile @Nullable Selector ofOwnLoader;
  private static volatile Entry[] ofOtherLoaders = {};

  private Registry() {}

  /** Returns the selector for the thread's context class loader. */
  static Selector selector() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    if (context == null || context == OWN_LOADER) {
      Selector own = ofOwnLoader;
      return own != null ? own : discover(null);
    }
    for (Entry entry : ofOtherLoaders) {
      Selector selector = entry.refersTo(context) ? entry.selector.get() : null;
      if (selector != null) {
        return selector;
      }
    }
    return discover(context);
  }

  private static Selector discover(@Nullable ClassLoader other) {
    return remember(other, new Selector(SamplingStrategy.discover()));
  }

  private static synchronized Selector remember(@Nullable ClassLoader other, Selector selector) {
    if (other == null) {
      ofOwnLoader = selector;
      return selector;
    }
    Entry added = new Entry(other, selector);

    Stream<Entry> alive =
        Stream.of(ofOtherLoaders).filter(entry -> !entry.refersTo(null) && !entry.refersTo(other));
    ofOtherLoaders = Stream.concat(Stream.of(added), alive).toArray(Entry[]::new);
    return selector;
  }
}
