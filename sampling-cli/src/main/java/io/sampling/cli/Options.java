package io.sampling.cli;

import io.sampling.api.Order;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parsed command line. Bad values are an {@link IllegalArgumentException}. */
final class Options {
  /** Each first option cannot go with any of those after it. */
  private static final String[][] CONFLICTS = {
    {"--rate", "-n", "-r", "--weight", "--by"},
    {"-r", "--weight", "--by"},
    {"-i", "--weight", "--by", "--csv", "--tsv", "--delimiter", "--header"},
    {"--lines", "--csv", "--tsv", "--delimiter", "--weight", "--by", "--title-rows"},
    {"-z", "--csv", "--tsv", "--delimiter", "--weight", "--by", "--title-rows"},
    {"--tsv", "--csv", "--delimiter"},
    {"--header", "--no-header"}
  };

  private final Arguments arguments;

  private Options(Arguments arguments) {
    this.arguments = arguments;
  }

  static Options parse(String[] args) {
    Options options = new Options(Arguments.parse(args));
    for (String[] conflict : CONFLICTS) {
      for (int i = 1; i < conflict.length && options.has(conflict[0]); i++) {
        if (options.has(conflict[i])) {
          throw new IllegalArgumentException(
              conflict[0] + " cannot go with " + conflict[i] + "; leave one out");
        }
      }
    }
    if (options.has("--decimal") && !options.has("--weight")) {
      throw new IllegalArgumentException(
          "--decimal applies to weights; add --weight, or leave it out");
    }
    return options;
  }

  boolean has(String option) {
    return arguments.values().containsKey(option);
  }

  /** Returns the value of an option, or the empty string if it was not given. */
  String text(String option) {
    return String.join("", arguments.values().getOrDefault(option, List.of()));
  }

  List<String> files() {
    return arguments.files();
  }

  List<String> plugins() {
    return arguments.values().getOrDefault(Option.PLUGIN, List.of());
  }

  /** Returns -n, which no count can exceed if it was not given. */
  long count() {
    return has("-n") ? number("-n", 0, Long.MAX_VALUE) : Long.MAX_VALUE;
  }

  OptionalLong seed() {
    return has("--seed")
        ? OptionalLong.of(number("--seed", Long.MIN_VALUE, Long.MAX_VALUE))
        : OptionalLong.empty();
  }

  long number(String option, long least, long most) {
    String expected = "a whole number from " + least + " to " + most;
    try {
      long number = Long.parseLong(text(option));
      if (number < least || number > most) {
        throw bad(option, expected);
      }
      return number;
    } catch (NumberFormatException e) {
      throw bad(option, expected);
    }
  }

  double rate() {
    Matcher rate =
        Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE]-?\\d+)?)(%?)").matcher(text("--rate"));
    double p =
        rate.matches()
            ? Double.parseDouble(rate.group(1)) / (rate.group(2).isEmpty() ? 1 : 100)
            : -1;
    if (p < 0 || p > 1) {
      throw bad("--rate", "a probability from 0 to 1, such as 0.01 or 1%");
    }
    return p;
  }

  Order order() {
    String order = text("--order").toLowerCase(Locale.ROOT);
    if (has("--order") && !order.equals("random") && !order.equals("source")) {
      throw bad("--order", "random or source");
    }
    return order.equals("source") || (!has("--order") && has("--rate"))
        ? Order.SOURCE
        : Order.RANDOM;
  }

  @Nullable Path path(String option) {
    if (has(option) && text(option).isEmpty()) {
      throw bad(option, "a file name");
    }
    return has(option) && !text(option).equals("-") ? Path.of(text(option)) : null;
  }

  IllegalArgumentException bad(String option, String expected) {
    return new IllegalArgumentException(option + " is \"" + text(option) + "\"; give " + expected);
  }
}
