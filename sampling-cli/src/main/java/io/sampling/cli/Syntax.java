package io.sampling.cli;

import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The options and their help. They are declared in code, as annotations would double start-up. */
final class Syntax {
  private final CommandSpec spec = CommandSpec.create().name("jsample");

  private Syntax() {}

  static CommandLine create() {
    // Every value is read as a string, so picocli need not load its converters for other types.
    System.setProperty("picocli.converters.excludes", "java.*");
    Syntax syntax = new Syntax();
    syntax.declareOptions();
    syntax.describe();
    return new CommandLine(syntax.spec).setExpandAtFiles(false).setInterpolateVariables(false);
  }

  private void declareOptions() {
    value("COUNT", "Take COUNT records. The default is all, shuffled.", "-n", "--head-count");
    value(
        "P",
        "Take each record with probability P, such as 0.01 or 1%%, in source order.",
        "--rate");
    flag("Sample with replacement; without -n, for ever.", "-r", "--repeat");
    value("COLUMN", "Draw in proportion to COLUMN, a name or a number.", "--weight");
    value("COLUMN", "Take COUNT records for each value of COLUMN.", "--by");
    value("ORDER", "random (the default) or source.", "--order");
    value("N", "Make the sample repeatable.", "--seed");
    value("LO-HI", "Sample the numbers from LO to HI.", "-i", "--input-range");
    value("FILE", "Write to FILE, which is replaced whole or not at all.", "-o", "--output");
    value("FILE", "Write the records not chosen to FILE.", "--rest");
    flag(
        "Records are rows of a table; the delimiter is detected. Implied by a .csv name.", "--csv");
    flag("Records are tab-separated rows. Implied by a .tsv name.", "--tsv");
    value("CHAR", "Records are rows with this delimiter.", "--delimiter");
    flag("Records are lines, whatever the name.", "--lines");
    flag("Records end in NUL.", "-z", "--zero-terminated");
    flag("Keep the first record as a header. The default for tables.", "--header");
    flag("The table has no header.", "--no-header");
    value(
        "N",
        "The table has N lines above its header. The default is to detect them.",
        "--title-rows");
    value("MARK", "The decimal mark of weights: point or comma.", "--decimal");
    value("SIZE", "Refuse records above SIZE, such as 200M. The default is 64M.", "--max-record");
    value("ID", "Use this strategy, or probe to sample lines without a scan.", "--strategy");
    spec.addOption(
        OptionSpec.builder("--plugin")
            .paramLabel("JAR")
            .type(String[].class)
            .description("Load strategies from JAR.")
            .build());
    flag("List the strategies.", "--list-strategies");
    flag("Say on standard error which strategy is used, and why.", "--explain");
    flag("Log to standard error.", "--verbose");
    flag("Show this help.", "-h", "--help");
    flag("Show the version.", "--version");
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("FILE")
            .arity("0..*")
            .type(String[].class)
            .description("Files, gzipped or not, as one population. None, or -, is standard input.")
            .build());
  }

  private void describe() {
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
  }

  private void flag(String help, String... names) {
    spec.addOption(OptionSpec.builder(names).description(help).build());
  }

  private void value(String label, String help, String... names) {
    spec.addOption(
        OptionSpec.builder(names).paramLabel(label).type(String.class).description(help).build());
  }
}
