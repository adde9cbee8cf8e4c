package io.github.alfec.cli;

import io.github.alfec.Codec;
import io.github.alfec.Codes;
import picocli.CommandLine.Command;

@Command(name = "codecs", description = "Lists the codes and their parameters.")
final class CodecsCommand extends Subcommand {
  @Override
  public Integer call() {
    for (Codec codec : Codes.codecs()) {
      out().println(codec.name());
      for (Codec.Parameter parameter : codec.parameters()) {
        out()
            .printf(
                "  %-22s %s%n",
                parameter.name()
                    + (parameter.defaultValue() == null ? "" : "=" + parameter.defaultValue()),
                parameter.meaning());
      }
    }
    return 0;
  }
}
