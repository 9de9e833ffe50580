package io.sampling.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiscoveryTest {
  @TempDir Path folder;

  @Test
  void findsProvidersOfTheContextClassLoader() throws IOException {
    assertThat(discoverWith(Fixtures.First.class.getName()))
        .singleElement()
        .isInstanceOf(Fixtures.First.class);
  }

  @Test
  void twoStrategiesWithOneIdNameBothClasses() {
    assertThatThrownBy(
            () -> discoverWith(Fixtures.First.class.getName(), Fixtures.AlsoFirst.class.getName()))
        .isInstanceOf(ServiceConfigurationError.class)
        .hasMessageContainingAll("Fixtures$First", "Fixtures$AlsoFirst", "\"first\"");
    assertThatThrownBy(
            () ->
                SamplingStrategy.discover(List.of(new Fixtures.First(), new Fixtures.AlsoFirst())))
        .hasMessageContainingAll("Fixtures$First", "Fixtures$AlsoFirst");
  }

  @Test
  void aBlankIdNamesTheClass() {
    assertThatThrownBy(() -> discoverWith(Fixtures.Blank.class.getName()))
        .hasMessageContainingAll("Fixtures$Blank", "blank id");
  }

  @ParameterizedTest
  @ValueSource(strings = {"io.sampling.api.Fixtures$Failing", "com.example.Missing"})
  void aProviderThatFailsToLoadIsNamed(String provider) {
    assertThatThrownBy(() -> discoverWith(provider))
        .isInstanceOf(ServiceConfigurationError.class)
        .hasMessageContaining(provider);
  }

  private List<SamplingStrategy> discoverWith(String... providers) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.write(services.resolve(SamplingStrategy.class.getName()), List.of(providers));
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      return SamplingStrategy.discover();
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
