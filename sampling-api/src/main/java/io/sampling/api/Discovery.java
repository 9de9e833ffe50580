package io.sampling.api;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds strategies and checks their ids. */
final class Discovery {
  private Discovery() {}

  static List<SamplingStrategy> find(Collection<? extends SamplingStrategy> extras) {
    Map<String, SamplingStrategy> byId = new TreeMap<>();
    for (SamplingStrategy extra : extras) {
      SamplingStrategy rival = byId.put(idOf(extra), extra);
      if (rival != null) {
        throw duplicate(rival, extra);
      }
    }
    ClassLoader own = Discovery.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    load(own, byId);
    if (context != null && context != own && seesThisLibrary(context)) {
      load(context, byId);
    }
    return List.copyOf(byId.values());
  }

  /** A loader with its own copy of the library would offer strategies of the wrong type. */
  private static boolean seesThisLibrary(ClassLoader loader) {
    try {
      return Class.forName(SamplingStrategy.class.getName(), false, loader)
          == SamplingStrategy.class;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  private static void load(@Nullable ClassLoader loader, Map<String, SamplingStrategy> byId) {
    try {
      for (SamplingStrategy found : ServiceLoader.load(SamplingStrategy.class, loader)) {
        SamplingStrategy rival = byId.putIfAbsent(idOf(found), found);
        if (rival != null && rival.getClass() != found.getClass()) {
          throw duplicate(rival, found);
        }
      }
    } catch (LinkageError e) {
      throw new ServiceConfigurationError(
          "a strategy failed to load (" + e + "); add what it depends on, or remove its jar", e);
    }
  }

  private static String idOf(SamplingStrategy strategy) {
    String id = strategy.id();
    if (id == null || id.isBlank()) {
      throw new ServiceConfigurationError(
          strategy.getClass().getName() + " has a blank id; return a name such as \"my-strategy\"");
    }
    return id;
  }

  private static ServiceConfigurationError duplicate(SamplingStrategy one, SamplingStrategy other) {
    return new ServiceConfigurationError(
        one.getClass().getName()
            + " and "
            + other.getClass().getName()
            + " both have the id \""
            + one.id()
            + "\"; rename or remove one");
  }
}
