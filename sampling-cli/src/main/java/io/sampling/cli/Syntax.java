package io.sampling.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The full syntax of the command line and its help, by picocli. */
final class Syntax {
  private Syntax() {}

  static Arguments parse(String[] args) {
    CommandLine.ParseResult parsed;
    try {
      parsed = commandLine().parseArgs(args);
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(e.getMessage() + "; see jsample --help", e);
    }
    Map<String, List<String>> values = new HashMap<>();
    for (Option option : Option.ALL) {
      if (parsed.hasMatchedOption(option.name())) {
        Object value = parsed.matchedOption(option.name()).getValue();
        if (!Boolean.FALSE.equals(value)) {
          values.put(
              option.name(),
              value instanceof String[] many
                  ? List.of(many)
                  : value instanceof String one ? List.of(one) : List.of());
        }
      }
    }
    return new Arguments(values, List.of(parsed.matchedPositionalValue(0, new String[0])));
  }

  static String help() {
    return commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static CommandLine commandLine() {
    CommandSpec spec = CommandSpec.create().name("jsample");
    for (Option option : Option.ALL) {
      OptionSpec.Builder builder =
          OptionSpec.builder(option.names().toArray(new String[0])).description(option.help());
      if (!option.isFlag()) {
        builder
            .paramLabel(option.label())
            .type(option.name().equals(Option.PLUGIN) ? String[].class : String.class);
      }
      spec.addOption(builder.build());
    }
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FILE")
            .arity("0..*")
            .type(String[].class)
            .description("Files, gzipped or not, as one population. None, or -, is standard input.")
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
            "  jsample -n 6 -i 1-49 --order source         lottery numbers");

    return new CommandLine(spec).setExpandAtFiles(false).setInterpolateVariables(false);
  }
}
