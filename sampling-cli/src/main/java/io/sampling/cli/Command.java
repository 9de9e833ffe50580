package io.sampling.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sampling.api.Population;
import io.sampling.api.SamplingStrategy;
import io.sampling.core.Sampler;
import io.sampling.files.internal.FileRecord;
import io.sampling.files.internal.Records;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.jar.JarFile;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** One run of jsample: sets up the sampler, the input and the outputs around a {@link Job}. */
final class Command {
  private final Options options;
  private final Terminal terminal;

  Command(Options options, Terminal terminal) {
    this.options = options;
    this.terminal = terminal;
  }

  void run() throws IOException {
    if (options.has("--help")) {
      print(Syntax.help());
    } else if (options.has("--version")) {
      print(
          "jsample "
              + Objects.requireNonNullElse(
                  Main.class.getPackage().getImplementationVersion(), "(unpackaged)")
              + "\n");
    } else if (options.has("--list-strategies")) {
      print(StrategyList.of(sampler().strategies()));
    } else if (options.has("-i")) {
      sample(sampler(), Range.of(options), null);
    } else {
      Sampler sampler = sampler();
      try (Records records = Inputs.open(options, terminal)) {
        sample(sampler, Population.of(records), records);
      }
    }
  }

  private void sample(Sampler sampler, Population<FileRecord> population, @Nullable Records records)
      throws IOException {
    Path samplePath = options.path("-o");
    Path restPath = options.path("--rest");
    if (options.has("--rest")
        && (restPath == null
            || Output.isSameFile(
                samplePath == null ? Path.of("/dev/stdout") : samplePath, restPath))) {
      throw options.bad("--rest", "a file other than the one that the sample goes to");
    }
    Job job = new Job(options, sampler, records, terminal.err());
    byte[] preamble = records == null ? new byte[0] : records.preamble();
    try (Progress progress =
            new Progress(terminal.err(), System::nanoTime, Progress::standardErrorIsATerminal);
        Output out = samplePath == null ? Output.to(terminal.out()) : Output.to(samplePath);
        Rest rest =
            restPath == null
                ? null
                : new Rest(Output.to(restPath), preamble, population, job.streams())) {
      if (records != null) {
        if (options.has("--explain")) {
          terminal.err().println("input:      " + records.describe());
        }
        records.beforeRead(
            bytes -> {
              out.flush(); // so that --rate keeps up with a slow pipe, such as tail -f
              progress.accept(bytes);
            });
      }
      try {
        Iterator<FileRecord> sample = job.sample(rest == null ? population : rest.watched());
        out.write(preamble);
        while (sample.hasNext()) {
          FileRecord record = sample.next();
          progress.clear();
          out.write(record.bytes());
          if (rest != null) {
            rest.exclude(record);
          }
        }
        if (rest != null) {
          rest.finish();
        }
        out.finish();
      } catch (Output.ClosedPipe e) {
        if (rest == null) {
          return;
        }
        throw new IOException("a pipe closed early, so the split is incomplete; write to files", e);
      }
      // Both files are whole on disk before either takes its place, as one may be the input.
      out.commit();
      if (rest != null) {
        rest.commit();
      }
    }
  }

  private Sampler sampler() throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(withPlugins(before));
    try {
      OptionalLong seed = options.seed();
      Sampler sampler = seed.isPresent() ? Sampler.seeded(seed.getAsLong()) : Sampler.create();
      boolean pins = options.has("--strategy") && !options.text("--strategy").equals(Job.PROBE);
      return (pins ? sampler.withStrategy(options.text("--strategy")) : sampler)
          .withOrder(options.order());
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private ClassLoader withPlugins(ClassLoader parent) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (String name : options.plugins()) {
      Path path = Inputs.existing(name);
      try (JarFile jar = new JarFile(path.toFile())) {
        if (jar.getEntry("META-INF/services/" + SamplingStrategy.class.getName()) == null
            && options.plugins().size() == 1) {
          throw new IOException(
              name
                  + ": registers no strategy; add META-INF/services/"
                  + SamplingStrategy.class.getName());
        }
      } catch (ZipException e) {
        throw new IOException(name + ": is not a jar; check the name", e);
      }
      jars.add(path.toUri().toURL());
    }
    return jars.isEmpty() ? parent : new URLClassLoader(jars.toArray(new URL[0]), parent);
  }

  private void print(String text) throws IOException {
    try (Output out = Output.to(terminal.out())) {
      out.write(text.getBytes(UTF_8));
      out.finish();
    } catch (Output.ClosedPipe e) {
      // The reader has seen enough.
    }
  }
}
