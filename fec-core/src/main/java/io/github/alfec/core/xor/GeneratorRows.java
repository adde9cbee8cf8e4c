package io.github.alfec.core.xor;

import io.github.alfec.core.gf256.Gf256;

/**
 * Finds the weights of the sources in a symbol of a {@link Precode}, by following the encoder's
 * {@link Schedule} from its end to its start.
 */
final class GeneratorRows {
  private GeneratorRows() {}

  /** Returns the weight of each of k inputs in a sum of variables. */
  static byte[] weights(Schedule schedule, int k, Row variables) {
    DenseRows rows = schedule.rows;
    byte[] inputs = new byte[k];
    byte[] registers = new byte[Schedule.registers(rows)];
    for (int i = 0; i < variables.size; i++) {
      registers[variables.items[i]] = 1;
    }
    undo(schedule.backward, registers, inputs);
    int columns = schedule.factors.size;
    for (int r = 0; r < schedule.products.size; r++) {
      int weight = registers[schedule.products.items[r]] & 0xff;
      for (int c = 0; c < columns; c++) {
        registers[schedule.factors.items[c]] ^=
            (byte) Gf256.multiply(weight, schedule.matrix[r * columns + c] & 0xff);
      }
    }
    for (int v = 0; v < rows.summed(); v++) {
      if (schedule.isPivot[v]) {
        registers[v] ^= (byte) rows.dot(registers, rows.variables, rows.columns, v);
      }
    }
    undo(schedule.forward, registers, inputs);
    return inputs;
  }

  private static void undo(Row sums, byte[] registers, byte[] inputs) {
    int[] code = sums.items;
    Row starts = new Row();
    for (int at = 0; at < sums.size; at += 3 + code[at + 2]) {
      starts.add(at);
    }
    while (starts.size > 0) {
      int at = starts.pop();
      byte weight = registers[code[at]];
      registers[code[at]] = 0;
      if (code[at + 1] != Peeler.NONE) {
        inputs[code[at + 1]] ^= weight;
      }
      for (int i = 0; i < code[at + 2]; i++) {
        registers[code[at + 3 + i]] ^= weight;
      }
    }
  }
}
