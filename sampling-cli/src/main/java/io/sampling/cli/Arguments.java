package io.sampling.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command line, split into the values of the options that were given, and the files. */
record Arguments(Map<String, List<String>> values, List<String> files) {
  static Arguments parse(String[] args) {
    Arguments plain = parsePlain(args);
    return plain != null ? plain : Syntax.parse(args);
  }

  /**
   * Reads a command line in which each word is a known option, its value or a file, and returns
   * null for any other. This spares the usual run loading picocli, which takes as long as starting
   * the JVM because its class files are too old for a class-data archive.
   */
  static @Nullable Arguments parsePlain(String[] args) {
    Map<String, List<String>> values = new HashMap<>();
    List<String> files = new ArrayList<>();
    Iterator<String> words = List.of(args).iterator();
    while (words.hasNext()) {
      String word = words.next();
      Option option = Option.named(word);
      if (!word.startsWith("-")) {
        files.add(word);
      } else if (option == null || values.containsKey(option.name())) {
        return null;
      } else if (option.isFlag()) {
        values.put(option.name(), List.of());
      } else {
        String value = words.hasNext() ? words.next() : "-";
        if (value.startsWith("-")) {
          return null;
        }
        values.put(option.name(), List.of(value));
      }
    }
    return new Arguments(values, files);
  }
}
