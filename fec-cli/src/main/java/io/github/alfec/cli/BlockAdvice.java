package io.github.alfec.cli;

import io.github.alfec.Spec;
import io.github.alfec.cli.report.Table;
import io.github.alfec.plan.Choice;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What {@code fec plan} prints for a block: the best codes, and then the best of each other family.
 */
final class BlockAdvice {
  private static final int SHOWN = 8;

  private BlockAdvice() {}

  static String text(List<Choice> ranking) {
    Table table =
        new Table(
            "rank", "code", "n", "residual loss", "decoding cost per source", "delay in packets");
    Set<String> families = new HashSet<>();
    int rows = 0;
    for (Choice choice : ranking) {
      if (families.add(Spec.parse(choice.code().spec()).name()) || rows < SHOWN) {
        table.add(
            Integer.toString(++rows),
            choice.code().spec(),
            Integer.toString(choice.code().symbolCount()),
            choice.residual().percent(4),
            Table.fixed(choice.operations(), 1) + (choice.multiplies() ? " multiplies" : " XORs"),
            Table.fixed(choice.delay(), 0));
      }
    }
    return table.text()
        + (rows > SHOWN
            ? "\nOf "
                + ranking.size()
                + " codes: the best "
                + SHOWN
                + ", and then the best of each other family.\n"
            : "");
  }
}
