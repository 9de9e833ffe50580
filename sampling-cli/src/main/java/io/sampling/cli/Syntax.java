package io.sampling.cli;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The full syntax of the command line its help and its completion, by picocli. */
final class Syntax {
  private Syntax() {}

  static Arguments parse(String[] args) {
    CommandLine.ParseResult parsed;
    try {
      parsed = commandLine(false).parseArgs(args);
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(e.getMessage() + "; see jsample " + Flag.HELP, e);
    }
    Map<Flag, List<String>> values = new EnumMap<>(Flag.class);
    for (Flag flag : Flag.values()) {
      if (parsed.hasMatchedOption(flag.toString())) {
        Object value = parsed.matchedOption(flag.toString()).getValue();
        if (!Boolean.FALSE.equals(value)) {
          values.put(
              flag,
              value instanceof String[] many
                  ? List.of(many)
                  : value instanceof String one ? List.of(one) : List.of());
        }
      }
    }
    return new Arguments(values, List.of(parsed.matchedPositionalValue(0, new String[0])));
  }

  static String help() {
    return commandLine(true).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  static String completion() {
    return AutoComplete.bash("jsample", commandLine(false));
  }

  private static OptionSpec option(Flag flag) {
    OptionSpec.Builder builder =
        OptionSpec.builder(flag.names()).description(flag.help.replace("%", "%%"));
    if (flag.takesAValue()) {
      builder.paramLabel(flag.label).type(flag.repeats ? String[].class : String.class);
    }
    return builder.build();
  }

  private static CommandLine commandLine(boolean byTopic) {
    CommandSpec spec = CommandSpec.create().name("jsample");
    for (Flag.Topic topic : Flag.Topic.values()) {
      ArgGroupSpec.Builder group =
          ArgGroupSpec.builder().heading("%n" + topic.heading + ":%n").validate(false);
      Stream.of(Flag.values())
          .filter(flag -> flag.topic == topic)
          .map(Syntax::option)
          .forEach(byTopic ? group::addArg : spec::addOption);
      if (byTopic) {
        spec.addArgGroup(group.build());
      }
    }
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FILE")
            .arity("0..*")
            .type(String[].class)
            .description(
                "Files, compressed or not, as one population. None, or -, is standard input.")
            .build());
    spec.usageMessage()
        .customSynopsis("jsample [OPTION]... [FILE]...")
        .description("Print an exactly uniform random sample of lines or table rows.")
        .sortOptions(false)
        .footerHeading("%nExamples:%n")
        .footer(
            "  jsample -n 10 words.txt                     ten lines",
            "  jsample -n 1000 --seed 1 big.csv.gz         the header and 1,000 rows",
            "  jsample -n 5 --by country people.csv        five rows for each country",
            "  jsample -n 100 --weight amount sales.csv    large amounts more often",
            "  jsample --rate 20%% -o test.csv --rest train.csv all.csv",
            "  jsample --split 80:train.csv --split 20:test.csv --stratify label all.csv",
            "  jsample -n 6 -i 1-49 --order source         lottery numbers");

    return new CommandLine(spec).setExpandAtFiles(false).setInterpolateVariables(false);
  }
}
